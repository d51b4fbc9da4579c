import { everyCellWithin, type Paper, type PrintedTable } from "../printed-table.ts";
import { type ChildrensPensions, childrensPensions } from "./childrens-pensions.ts";

/** The columns of the annex and of §8, under the headings of their files, and eq. 2. */
export function childrensPensionColumns(values: ChildrensPensions): Record<string, number | undefined> {
  return {
    p_without_prorata: values.withoutProrata,
    p_with_prorata: values.withProrata,
    capital: values.capital,
    z_with_prorata: values.byMeanAge,
    p_minus_z: values.withProrata - values.byMeanAge,
    p_of_disabled: values.ofDisabled,
    D_p: values.DWithProrata,
    D_z: values.DByMeanAge,
  };
}

const recompute: PrintedTable["recompute"] = ({ bases }) => {
  const valuesAt = childrensPensions({ basis: bases["evk-1980"], sex: "m", interest: 0.04 });
  return ({ age }) => childrensPensionColumns(valuesAt(Number(age)));
};

export const CHILDREN_1988: Paper = {
  id: "1988",
  citation: "M. Chuard (1988), Rente future pour enfant de pensionné",
  assumptions: "evk-1980, men, 4 %, monthly payments, practical model, retirement at 65",
  notes: [
    "Eq. 3b does not say which k it takes. The annex follows with the mean of k(x−½) and k(x+½) below 65.",
    "§8 prints whole numbers, but the annex, to which the rates were fitted, fixes them only to about 10 at age 20 and 2 at 60.",
  ],
  tables: [
    {
      id: "1988-annex",
      title: "Future children's pensions of an active",
      fitted: "All of it.",
      keys: ["age"],
      tolerance: everyCellWithin(0.0002),
      recompute,
    },
    {
      id: "1988-section-8",
      title: "Commutation numbers of index p and index z",
      fitted: "Nothing beyond the annex, whose values are sums of these numbers.",
      keys: ["age"],
      tolerance: () => ({ cells: "all, which the rebuilt rates do not fix to whole numbers" }),
      recompute,
    },
  ],
};

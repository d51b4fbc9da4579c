import { everyCellWithin, type Paper } from "../printed-table.ts";
import { childrensPensions } from "./childrens-pensions.ts";

export const CHILDREN_1988: Paper = {
  id: "1988",
  citation: "M. Chuard (1988), Rente future pour enfant de pensionné",
  assumptions: "evk-1980, men, 4 %, monthly payments, practical model, retirement at 65",
  notes: ["Eq. 3b does not say which k it takes. The annex follows with the mean of k(x−½) and k(x+½) below 65."],
  tables: [
    {
      id: "1988-annex",
      title: "Future children's pensions of an active",
      fitted: "All of it.",
      keys: ["age"],
      tolerance: everyCellWithin(0.0002),
      recompute: ({ bases }) => {
        const valuesAt = childrensPensions({ basis: bases["evk-1980"], sex: "m", interest: 0.04 });
        return ({ age }) => {
          const { withoutProrata, withProrata, capital, byMeanAge } = valuesAt(Number(age));
          return {
            p_without_prorata: withoutProrata,
            p_with_prorata: withProrata,
            capital,
            z_with_prorata: byMeanAge,
            p_minus_z: withProrata - byMeanAge,
          };
        };
      },
    },
  ],
};

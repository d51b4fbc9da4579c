import type { Model } from "../../life/cohort.ts";
import { everyCellWithin, type Paper, type PaperRates, type PrintedTable, type Tolerance } from "../printed-table.ts";
import { type DisabilityTerms, type DisabilityValues, disabilityValues } from "./disability-values.ts";
import { type DisabilityOrder, disabilityOrders } from "./orders.ts";

function termsOf({ bases }: PaperRates, startAge?: number): DisabilityTerms {
  return { basis: bases["evk-1970"], sex: "m", interest: 0.04, startAge };
}

/** The columns of the paper's Tables 1 to 3, under the headings of their files. */
export function orderColumns(order: DisabilityOrder): Record<string, number | undefined> {
  return {
    q_active: order.rates?.activeDeath,
    q_disabled: order.rates?.disabledDeath,
    I: order.rates?.incidence,
    R: order.rates?.reactivation,
    i: order.netIncidence,
    l_active: order.lActive,
    lambda_disabled: order.lambdaDisabled,
    l: order.l,
    q: order.q,
    l_disabled: order.lDisabled,
    D: order.D,
    N: order.N,
    D_active: order.DActive,
    N_active_temporary: order.NActiveTemporary,
    D_disabled: order.DDisabled,
    N_disabled: order.NDisabled,
  };
}

/** Those of its Table 4. */
export function valueColumns(values: DisabilityValues): Record<string, number> {
  return {
    active_temporary: values.activeTemporary,
    active_deferred: values.activeDeferred,
    disability_lifelong: values.disabilityLifelong,
    alive_deferred: values.aliveDeferred,
    disability_temporary: values.disabilityTemporary,
    old_age_and_disability: values.oldAgeAndDisability,
  };
}

function orders(startAge?: number): PrintedTable["recompute"] {
  return (rates) => {
    const byAge = new Map(disabilityOrders(termsOf(rates, startAge)).map((order) => [order.age, orderColumns(order)]));
    return ({ age }) => byAge.get(Number(age)) ?? {};
  };
}

function values(model: Model, startAge?: number): PrintedTable["recompute"] {
  return (rates) => {
    const valuesAt = disabilityValues(termsOf(rates, startAge), model);
    return ({ age }) => valueColumns(valuesAt(Number(age)));
  };
}

const differences: PrintedTable["recompute"] = (rates) => {
  const [practical, rational] = [values("practical")(rates), values("rational")(rates)];
  return (row) => {
    const subtracted = rational(row);
    const columns = Object.entries(practical(row));
    return Object.fromEntries(columns.map(([name, value]) => [name, Number(value) - Number(subtracted[name])]));
  };
};

function ratesAndHeadCounts(column: string): Tolerance {
  return column.startsWith("l") ? { cells: "head counts", limit: 3 } : { cells: "probabilities", limit: 0.00001 };
}

const FITTED = "All of it.";
const FOLLOWS = "Only ä at 65; the rest follows from the rates of Tables 1 and 2.";

function table(
  number: number,
  title: string,
  tolerance: PrintedTable["tolerance"],
  recompute: PrintedTable["recompute"],
): PrintedTable {
  const fitted = number <= 2 ? FITTED : FOLLOWS;
  return { id: `1978-table-${number}`, title, fitted, keys: ["age"], tolerance, recompute };
}

export const DISABILITY_1978: Paper = {
  id: "1978",
  citation: "Ph. Chuard (1978), Modèle pratique et modèle rationnel pour actifs et invalides",
  assumptions: "evk-1970, men, 4 %, yearly payments, retirement at 65",
  notes: ["Table 2: the actives at 65 are 58807, not 58507."],
  tables: [
    table(1, "Independent probabilities", ratesAndHeadCounts, orders()),
    table(2, "Net incidence and orders", ratesAndHeadCounts, orders()),
    table(3, "Commutation numbers", everyCellWithin(0.0001, true), orders()),
    table(4, "Present values, practical model", everyCellWithin(0.001), values("practical")),
    table(5, "Orders of the cohort [40]x", ratesAndHeadCounts, orders(40)),
    table(6, "Commutation numbers of [40]x", everyCellWithin(0.0001, true), orders(40)),
    table(7, "Present values of [40]x", everyCellWithin(0.001), values("practical", 40)),
    table(8, "Present values, rational model", everyCellWithin(0.001), values("rational")),
    table(9, "Practical less rational model", everyCellWithin(0.0015), differences),
  ],
};

import {
  annuitiesOfOrders,
  type DisabilityTerms,
  disabilityOrderColumns,
  disabilityOrders,
  disabilityValueColumns,
  disabilityValues,
  formatPercent,
  MODELS,
  type Model,
} from "@barwert/core";
import { type PopulationOptions, readPopulation } from "./population.ts";
import { assumptionsSection, report } from "./report.ts";
import { block, printCsv, type Row } from "./rows-by-age.ts";

interface FactorsOptions extends PopulationOptions {
  readonly model: Model | "both";
  readonly retirementAge: number;
  readonly startAge?: number;
  readonly payments: number;
  readonly csv?: boolean;
}

const BLOCKS: readonly (readonly [title: string, decimals: number, columns: readonly string[]])[] = [
  ["Probabilities", 6, ["q_active", "q_disabled", "I", "R", "i", "q"]],
  ["Orders", 0, ["l_active", "lambda_disabled", "l", "l_disabled"]],
  ["Commutation numbers", 1, ["D", "N", "D_active", "N_active_temporary", "D_disabled", "N_disabled"]],
];

/** With both models, each value's two columns stand together, as `active_temporary_rational` and so on. */
function valueRows(terms: DisabilityTerms, models: readonly Model[]): (age: number) => Row {
  const valuesAt = models.map((model) => disabilityValues(terms, model));
  return (age) => {
    const byModel = valuesAt.map((values) => disabilityValueColumns(values(age)));
    const columns = Object.keys(byModel[0]).flatMap((name) =>
      models.map((model, index) => [models.length > 1 ? `${name}_${model}` : name, byModel[index][name]]),
    );
    return Object.fromEntries(columns);
  };
}

/** Such as `of_living_temporary`. */
function annuityColumns(annuities: ReturnType<typeof annuitiesOfOrders>): Row {
  const columns = Object.entries(annuities).flatMap(([who, values]) =>
    Object.entries(values).map(([term, value]) => [`of_${who}_${term}`, value]),
  );
  return Object.fromEntries(columns);
}

export async function runFactors(options: FactorsOptions): Promise<void> {
  const { model, retirementAge, payments: paymentsPerYear } = options;
  const { population, mortality, lines, notices } = await readPopulation(options);
  const { basis, sex, interest } = population;
  const terms = { ...population, retirementAge, startAge: options.startAge, paymentsPerYear };
  const orders = disabilityOrders(terms);
  const startAge = orders[0].age;
  const valuesAt = valueRows(terms, model === "both" ? MODELS : [model]);
  const annuitiesAt = (age: number) => annuityColumns(annuitiesOfOrders(orders, age, paymentsPerYear));
  const rows: Row[] = orders.map((order) => ({
    age: order.age,
    ...disabilityOrderColumns(order),
    ...valuesAt(order.age),
    ...annuitiesAt(order.age),
  }));
  const stated = assumptionsSection([
    ...lines,
    ["Interest", `${formatPercent(interest)}; D and N discount to age ${basis.rates[sex]?.firstAge}`],
    ["Model", model === "both" ? MODELS.join(" and ") : model],
    ["Cohort", `all active at ${startAge}, retiring at ${retirementAge}`],
    ["Payments", `${paymentsPerYear} a year, in advance`],
  ]);
  if (options.csv) return printCsv(rows, stated, notices);
  const assumptions = { ...terms, basis: basis.name, startAge, model, mortality };
  report(options, { assumptions, rows, notices }, () => [
    ...BLOCKS.map(([title, decimals, columns]) => block(title, decimals, columns, rows)),
    block("Present values of 1 a year, for an active", 4, Object.keys(valuesAt(startAge)), rows, true),
    block(
      "Annuities of a living person, and of a disabled one who does not reactivate",
      4,
      Object.keys(annuitiesAt(startAge)),
      rows,
      true,
    ),
    stated,
  ]);
}

import {
  type DisabilityTerms,
  disabilityOrderColumns,
  disabilityOrders,
  disabilityValueColumns,
  disabilityValues,
  formatPercent,
  MODELS,
  type Model,
  type Sex,
} from "@barwert/core";
import { csvLine, readBasis } from "@barwert/formats";
import { tell } from "../../output.ts";
import { formatTable, section } from "../../text/table.ts";
import { chooseYear, type YearOptions } from "./basis-year.ts";
import { assumptionsSection, formatValue, report, tellNotices } from "./report.ts";

interface FactorsOptions extends YearOptions {
  readonly basis: string;
  readonly sex: Sex;
  readonly interest: number;
  readonly model: Model | "both";
  readonly retirementAge: number;
  readonly startAge?: number;
  readonly payments: number;
  readonly csv?: boolean;
  readonly json?: boolean;
}

type Row = Record<string, number | undefined>;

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

function block(
  title: string,
  decimals: number,
  columns: readonly string[],
  rows: readonly Row[],
  isStacked = false,
): string {
  const depth = isStacked ? Math.max(...columns.map((column) => column.split("_").length)) : 1;
  const words = ["age", ...columns].map((column) => (isStacked ? column.split("_") : [column]));
  const header = Array.from({ length: depth }, (_, line) =>
    words.map((parts) => parts[parts.length - depth + line] ?? ""),
  );
  const body = rows.map((row) => [String(row.age), ...columns.map((column) => formatValue(row[column], decimals))]);
  return section(title, formatTable([...header, ...body]));
}

export async function runFactors(options: FactorsOptions): Promise<void> {
  const { sex, interest, model, retirementAge, payments: paymentsPerYear } = options;
  const basis = await readBasis(options.basis);
  const { mortality, ...year } = chooseYear(basis, options);
  const terms = { basis, sex, interest, ...year, retirementAge, startAge: options.startAge, paymentsPerYear };
  const orders = disabilityOrders(terms);
  const startAge = orders[0].age;
  const valuesAt = valueRows(terms, model === "both" ? MODELS : [model]);
  const rows: Row[] = orders.map((order) => ({
    age: order.age,
    ...disabilityOrderColumns(order),
    ...valuesAt(order.age),
  }));
  const notices = basis.notice === undefined ? [] : [basis.notice];
  const stated = assumptionsSection([
    ["Basis", `${basis.name}, ${sex === "m" ? "men" : "women"}`],
    ["Mortality", mortality],
    ["Interest", `${formatPercent(interest)}; D and N discount to age ${basis.rates[sex]?.firstAge}`],
    ["Model", model === "both" ? MODELS.join(" and ") : model],
    ["Cohort", `all active at ${startAge}, retiring at ${retirementAge}`],
    ["Payments", `${paymentsPerYear} a year, in advance`],
  ]);
  if (options.csv) {
    tell(stated);
    tellNotices(notices);
    process.stdout.write([Object.keys(rows[0]), ...rows.map(Object.values)].map(csvLine).join(""));
    return;
  }
  const assumptions = { ...terms, basis: basis.name, startAge, model, mortality };
  report(options, { assumptions, rows, notices }, () => [
    ...BLOCKS.map(([title, decimals, columns]) => block(title, decimals, columns, rows)),
    block("Present values of 1 a year, for an active", 4, Object.keys(valuesAt(startAge)), rows, true),
    stated,
  ]);
}

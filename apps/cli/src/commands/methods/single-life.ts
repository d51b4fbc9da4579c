import {
  formatPercent,
  hasSelectRates,
  type LifeTable,
  lifeAnnuity,
  lifeAssurance,
  type PaymentMethod,
  type SingleLife,
  scaleMortality,
  shiftAges,
  type TwoLifeKind,
  twoLifeAnnuity,
} from "@barwert/core";
import { readLifeTable } from "@barwert/formats";
import { countOf } from "../../text/count.ts";
import { assumptionsSection, formatValue, noticesOf, report } from "./report.ts";

interface SingleLifeOptions {
  readonly table: string;
  readonly age: number;
  readonly interest: number;
  readonly term?: number;
  readonly select?: boolean;
  readonly mortalityFactor?: number;
  readonly ageShift?: number;
  readonly json?: boolean;
}

interface AnnuityOptions extends SingleLifeOptions {
  readonly defer?: number;
  readonly guarantee?: number;
  readonly payments: number;
  readonly arrears?: boolean;
  readonly method: PaymentMethod;
  readonly secondAge?: number;
  readonly secondTable?: string;
  readonly lives?: TwoLifeKind;
}

const PAID: Readonly<Record<TwoLifeKind, string>> = {
  joint: "while both live",
  last: "while either lives",
  reversionary: "to the second life, once the first has died",
};
const METHODS: Readonly<Record<PaymentMethod, string>> = {
  woolhouse: "Woolhouse, two terms",
  udd: "uniform deaths over each life's year of age",
};

async function adjustedTable(
  name: string,
  { mortalityFactor = 1, ageShift = 0 }: SingleLifeOptions,
): Promise<LifeTable> {
  return shiftAges(scaleMortality(await readLifeTable(name), mortalityFactor), ageShift);
}

function describeLife({ table, age, select }: SingleLife): string {
  const interpolated = Number.isInteger(age) ? "" : " (interpolated)";
  return `age ${age}${interpolated} on ${table.name}, ${select ? "select" : "no selection"}`;
}

function describeTerm(term: number | undefined): string {
  return term === undefined ? "lifelong" : countOf(term, "year");
}

export async function runAnnuity(options: AnnuityOptions): Promise<void> {
  const {
    age,
    interest,
    term,
    defer = 0,
    guarantee = 0,
    payments,
    arrears = false,
    method,
    lives,
    secondAge,
  } = options;
  const table = await adjustedTable(options.table, options);
  const secondTable = options.secondTable === undefined ? table : await adjustedTable(options.secondTable, options);
  // Of two tables, one with select rates is enough. If neither has any, the first is refused.
  const select = Boolean(options.select) && (hasSelectRates(table) || !hasSelectRates(secondTable));
  const first = { table, age, select };
  const second =
    secondAge === undefined
      ? undefined
      : { table: secondTable, age: secondAge, select: Boolean(options.select) && hasSelectRates(secondTable) };
  const terms = { interest, term, defer, guarantee, paymentsPerYear: payments, arrears, method };
  const value = second && lives ? twoLifeAnnuity(first, second, lives, terms) : lifeAnnuity(first, terms);
  const assumptions = {
    ...first,
    table: table.name,
    ...terms,
    lives,
    second: second && { ...second, table: secondTable.name },
  };
  report(options, { value, assumptions, notices: noticesOf([table, secondTable]) }, () => [
    `Annuity of 1 a year: ${formatValue(value)}`,
    assumptionsSection([
      ["Life", describeLife(first)],
      ["Second life", second && describeLife(second)],
      ["Paid", lives && PAID[lives]],
      ["Interest", formatPercent(interest)],
      ["Deferral", defer > 0 && countOf(defer, "year")],
      ["Term", describeTerm(term)],
      ["Guarantee", guarantee > 0 && countOf(guarantee, "year")],
      ["Payments", `${payments} a year, in ${arrears ? "arrears" : "advance"}`],
      ["Method", payments > 1 && METHODS[method]],
    ]),
  ]);
}

export async function runAssurance(options: SingleLifeOptions & { readonly endowment?: boolean }): Promise<void> {
  const { age, interest, term, endowment = false, select = false } = options;
  const life = { table: await adjustedTable(options.table, options), age, select };
  const value = lifeAssurance(life, { interest, term, endowment });
  const assumptions = { ...life, table: life.table.name, interest, term, endowment };
  report(options, { value, assumptions, notices: noticesOf([life.table]) }, () => [
    `Assurance of 1: ${formatValue(value)}`,
    assumptionsSection([
      ["Life", describeLife(life)],
      ["Interest", formatPercent(interest)],
      ["Term", describeTerm(term)],
      ["Paid", `at the end of the year of death${endowment ? ", or on survival to the end of the term" : ""}`],
    ]),
  ]);
}

import {
  type BalanceSheet,
  type Coverage,
  formatNumber,
  formatSetting,
  type ItemisedObligations,
  kindOf,
  type Obligations,
  type Provision,
  totalOf,
} from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import { swissDate } from "../words/language.ts";
import type { WordKey, Words } from "../words/words.ts";
import { francChart, stackedBars } from "./charts.ts";
import { type Cell, count, type Exhibit, francs, orBlank, percent, points, rate, row, totalRow } from "./content.ts";

const COUNTED_FIGURES = ["years", "pensioners"];

/** A line of a table, from any year's balance sheet. It is left out where no year has a figure. */
type Line = readonly [label: WordKey, figureOf: (balance: BalanceSheet) => Cell, isTotal?: true];

/** This year's column, and the prior one's beside it. */
function besidePrior(balance: BalanceSheet, { assumptions, prior }: ReportData, lines: readonly Line[], words: Words) {
  const years = prior === undefined ? [balance] : [balance, prior.balance];
  return {
    headings: prior ? [words("francs"), swissDate(assumptions.date), swissDate(prior.date)] : ["", words("francs")],
    rows: lines
      .map(([label, figureOf, isTotal]) => ({ cells: [words(label), ...years.map(figureOf)], isTotal }))
      .filter(({ cells }) => cells.slice(1).some((cell) => cell !== null)),
  };
}

const less = (key: "liabilities" | "employerReserve" | "deficit"): Line => [
  key,
  (of) => (of[key] === 0 ? null : francs(-of[key])),
];
const amount = (key: WordKey & keyof Coverage, isTotal?: true): Line => [key, (of) => orBlank(of[key]), isTotal];
const unneededOf = ({ employerReserveWaived = 0, availableAssets, obligations }: BalanceSheet) =>
  Math.min(employerReserveWaived, availableAssets - obligations);

const BALANCE_LINES: readonly Line[] = [
  amount("assets"),
  less("liabilities"),
  less("employerReserve"),
  amount("availableAssets", true),
  amount("activeCapital"),
  amount("pensionerCapital"),
  amount("provisions"),
  amount("obligations", true),
  ["waivedUnneeded", (of) => (unneededOf(of) > 0 ? francs(unneededOf(of)) : null)],
  amount("fluctuationReserve"),
  ["freeFunds", (of) => (of.deficit > 0 ? null : francs(of.freeFunds))],
  less("deficit"),
  ["coverageRatioLaw", (of) => percent(of.coverageRatio), true],
  ["ratioWithoutWaived", (of) => orBlank(of.coverageRatioWithoutWaived, percent)],
  ["waivedIncluded", (of) => orBlank(of.employerReserveWaived)],
  ["targetRatio", (of) => percent(of.targetRatio)],
  ["fluctuationTarget", (of) => francs(of.fluctuationReserveTarget)],
];

/** Two runs' balance sheets, and the second less the first. A run with no accounts for its date has only its obligations. */
export function balancesCompared(runs: readonly ReportData[], names: readonly string[], words: Words): Exhibit {
  const ofStatuses = ({ summary: { reserve, byStatus, insured } }: ReportData) => ({
    activeCapital: byStatus.active.reserve,
    pensionerCapital: reserve - byStatus.active.reserve - (insured?.reserve ?? 0),
  });
  const cellOf = ([label, figureOf]: Line, data: ReportData): Cell => {
    const { balance, obligations: owed } = data.analysis;
    if (balance !== undefined) return figureOf(balance);
    const known = owed ? { ...owed, obligations: totalOf(owed) } : ofStatuses(data);
    return orBlank(Reflect.get(known, label));
  };
  const isComplete = runs.every(({ analysis }) => analysis.balance !== undefined);
  const difference = ([first, second]: Cell[]): Cell => {
    if (typeof first === "string" || typeof second === "string") return null;
    const { format } = first ?? second ?? {};
    if (format === undefined || (!(first && second) && (format !== "francs" || !isComplete))) return null;
    const change = (second?.value ?? 0) - (first?.value ?? 0);
    return format === "francs" ? francs(change) : points(100 * change);
  };
  const rows = BALANCE_LINES.map((line) => {
    const cells = runs.map((data) => cellOf(line, data));
    return { cells: [words(line[0]), ...cells, difference(cells)], isTotal: line[2] };
  });
  return {
    title: words("balanceSheet"),
    headings: [words("francs"), ...names, words("difference")],
    rows: rows.filter(({ cells }) => cells.slice(1).some((cell) => cell !== null)),
    note: words(isComplete ? "comparison.note" : "comparison.noAssets"),
  };
}

export function balanceSheet(balance: BalanceSheet, data: ReportData, words: Words): Exhibit {
  const parts = ["availableAssets", "activeCapital", "pensionerCapital", "provisions"] as const;
  const bars = stackedBars([
    [Math.max(0, balance.availableAssets)],
    [0, balance.activeCapital, balance.pensionerCapital, balance.provisions],
  ]);
  return {
    title: words("coverageRatio"),
    ...besidePrior(balance, data, BALANCE_LINES, words),
    chart: francChart(
      {
        direction: "across",
        categories: [words("availableAssets"), words("obligations")],
        series: parts.map((part) => words(part)),
        bars,
      },
      words,
    ),
  };
}

/** A setting is shown as its kind asks, and any other figure in whole francs unless its sentence counts it. */
function provisionRule({ type, figures }: Provision, words: Words): string {
  const values = Object.entries(figures).map(([name, value]) => {
    const setting = kindOf(type).keys[name];
    if (COUNTED_FIGURES.includes(name) || typeof value === "string") return [name, value];
    const isAmount = setting === undefined || setting.kind === "francs" || setting.kind === "group";
    return [name, isAmount ? formatNumber(value) : formatSetting({ setting, value })];
  });
  const filled = Object.fromEntries(values);
  const rule = words.known(`provision.${type}.rule`, filled) ?? words.known(`provision.${type}.unneeded`);
  return [rule, ...Object.keys(figures).map((name) => words.known(`provision.${type}.${name}.rule`, filled))]
    .filter(Boolean)
    .join("; ");
}

/** Where the accounts are of another date: one side of a balance sheet. */
export function obligationsAlone(owed: Obligations, words: Words): Exhibit {
  const parts = ["activeCapital", "pensionerCapital", "provisions"] as const;
  return {
    title: words("obligations"),
    headings: ["", words("francs")],
    rows: [
      ...parts.map((part) => row(words(part), francs(owed[part]))),
      totalRow(words("total"), francs(totalOf(owed))),
    ],
  };
}

export function provisions(now: ItemisedObligations, { assumptions, prior }: ReportData, words: Words): Exhibit {
  const nameOf = (item: Provision) => item.name ?? words(`provision.${item.type}`);
  const unmatched = [...(prior?.balance.provisionItems ?? [])];
  const before = (value: number | undefined): Cell[] => (prior === undefined ? [] : [orBlank(value)]);
  const rows = now.provisionItems.map((item) => {
    const at = unmatched.findIndex((other) => other.type === item.type && nameOf(other) === nameOf(item));
    const [earlier] = at < 0 ? [] : unmatched.splice(at, 1);
    return row(nameOf(item), provisionRule(item, words), francs(item.amount), ...before(earlier?.amount));
  });
  rows.push(...unmatched.map((item) => row(nameOf(item), words("provisionReleased"), null, francs(item.amount))));
  const years = prior === undefined ? [words("francs")] : [swissDate(assumptions.date), swissDate(prior.date)];
  const total = totalRow(words("total"), null, francs(now.provisions), ...before(prior?.balance.provisions));
  return {
    title: words("provisions"),
    headings: [prior === undefined ? "" : words("francs"), words("method"), ...years],
    rows: rows.length === 0 ? [] : [...rows, total],
  };
}

const REQUIRED_LINES: readonly Line[] = [
  ["savingsInterest", (of) => francs(of.yearlyCost.savingsInterest)],
  ["technicalInterestCost", (of) => francs(of.yearlyCost.technicalInterest)],
  ["provisionGrowth", (of) => francs(of.yearlyCost.provisionGrowth)],
  ["yearlyRetirementLosses", (of) => orBlank(of.yearlyCost.retirementLosses)],
  ["uncoveredCosts", (of) => orBlank(of.yearlyCost.costs)],
  ["surplusGrowth", (of) => orBlank(of.yearlyCost.surplusGrowth)],
  ["returnForRatio", (of) => rate(of.requiredReturnForRatio), true],
  ["returnOnAssets", (of) => orBlank(of.requiredReturn, rate)],
];

export function requiredReturn(balance: BalanceSheet, data: ReportData, words: Words): Exhibit {
  const years = data.prior === undefined ? [balance] : [balance, data.prior.balance];
  const lacksLosses = years.some(({ yearlyCost }) => yearlyCost.retirementLosses === undefined);
  const isProvided = balance.provisionItems.some(({ type }) => type === "conversion-losses");
  return {
    title: words("requiredReturn"),
    ...besidePrior(balance, data, REQUIRED_LINES, words),
    note: words(lacksLosses ? "requiredNote.former" : isProvided ? "requiredNote.provided" : "requiredNote.unprovided"),
  };
}

export function conversionRates({ conversionRates: rates }: BalanceSheet, words: Words): Exhibit {
  const isSplit = rates.some(({ mandatoryRate }) => mandatoryRate !== undefined);
  return {
    title: words("conversionRate"),
    headings: ["", words("age"), words("plan"), ...(isSplit ? [words("plan.mandatory")] : []), words("neutralRate")],
    rows: rates.map(({ plan, sex, age, planRate, mandatoryRate = planRate, neutralRate }) =>
      row(
        [plan, words(`sex.${sex}`)].filter(Boolean).join(", "),
        count(age),
        rate(planRate),
        ...(isSplit ? [rate(mandatoryRate)] : []),
        rate(neutralRate),
      ),
    ),
  };
}

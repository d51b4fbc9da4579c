import {
  formatNumber,
  formatPercent,
  type Ias19PaymentYear,
  type Ias19Summary,
  type Ias19Totals,
  STATUSES,
} from "@barwert/core";
import { francChart, simpleBars, stackedBars } from "../exhibits/charts.ts";
import { count, type Exhibit, francs, percent, row, totalRow, year } from "../exhibits/content.ts";
import { GROUPS_ON_A_PAGE, spansOf, sumOf } from "../exhibits/sums.ts";
import type { Words } from "../words/words.ts";

const YEARS_IN_CHART = 60;
const PAYMENTS = ["pensioners", "futurePensions", "lumpSums"] as const;

const unlessZero = (amount: number) => (amount === 0 ? null : francs(amount));

export function byStatus(summary: Ias19Summary, words: Words): Exhibit {
  const cellsOf = ({ members, salary, pension, savings, dbo }: Ias19Totals) => [
    count(members),
    ...[salary, pension, savings].map(unlessZero),
    francs(dbo),
  ];
  const notes = (["floorTopUp", "insured"] as const)
    .filter((part) => summary[part] > 0)
    .map((part) => words(`ias19.${part}Note`, { amount: formatNumber(summary[part]) }));
  return {
    title: words("byStatus"),
    headings: [
      words("francs"),
      words("count"),
      words("salaries"),
      words("pensions"),
      words("ias19.savings"),
      words("ias19.obligation"),
    ],
    rows: [
      ...STATUSES.filter((status) => summary.byStatus[status].members > 0).map((status) =>
        row(words(`status.${status}`), ...cellsOf(summary.byStatus[status])),
      ),
      totalRow(words("total"), ...cellsOf(summary)),
    ],
    note: notes.join(" ") || undefined,
  };
}

export function comingYear(summary: Ias19Summary, words: Words): Exhibit {
  const cellsOf = (amount: number) => [
    francs(amount),
    summary.salary > 0 ? percent(amount / summary.salary + 0) : null,
  ];
  return {
    title: words("ias19.comingYear"),
    headings: ["", words("francs"), words("ias19.ofSalaries")],
    rows: [
      row(words("ias19.grossServiceCost"), ...cellsOf(summary.serviceCost)),
      row(words("ias19.expectedEmployee"), ...cellsOf(0 - summary.employeeContributions)),
      totalRow(words("ias19.serviceCost"), ...cellsOf(summary.employerServiceCost)),
      row(words("ias19.expectedEmployer"), ...cellsOf(summary.employerContributions)),
    ],
    note: words("ias19.comingYearNote"),
  };
}

export function byGroup(summary: Ias19Summary, words: Words): Exhibit {
  const cellsOf = (parts: readonly Ias19Totals[]) => [
    count(sumOf(parts, ({ members }) => members)),
    ...(["dbo", "serviceCost", "employeeContributions"] as const).map((key) =>
      francs(sumOf(parts, (part) => part[key])),
    ),
  ];
  const groups = summary.byGroup.length > 1 ? summary.byGroup.toSorted((a, b) => b.dbo - a.dbo) : [];
  const lines = groups.map((group) => row(group.group || words("noGroup"), ...cellsOf([group])));
  const [others, total] = [groups.slice(GROUPS_ON_A_PAGE), totalRow(words("total"), ...cellsOf([summary]))];
  return {
    title: words("byGroup"),
    headings: [
      words("francs"),
      words("count"),
      words("ias19.obligation"),
      words("ias19.grossServiceCost"),
      words("ias19.expectedEmployee"),
    ],
    rows: groups.length === 0 ? [] : [...lines, total],
    shortRows:
      others.length < 2
        ? undefined
        : [
            ...lines.slice(0, GROUPS_ON_A_PAGE),
            row(words("otherGroups", { count: others.length }), ...cellsOf(others)),
            total,
          ],
  };
}

export function sensitivities({ sensitivities: scenarios, dbo }: Ias19Summary, words: Words): Exhibit {
  const [shorter, longer] = scenarios.flatMap(({ mortalityFactor }) =>
    mortalityFactor === undefined ? [] : [formatPercent(mortalityFactor, 1)],
  );
  const named = scenarios.map((scenario) => ({ ...scenario, label: words(`ias19.scenario.${scenario.name}`) }));
  return {
    title: words("ias19.sensitivities"),
    headings: [words("francs"), words("ias19.obligation"), words("change"), "%"],
    rows: named.map(({ label, dbo: changed, change }) =>
      row(label, francs(changed), francs(change), dbo === 0 ? null : percent(change / dbo)),
    ),
    note: [words("ias19.sensitivityNote"), ...(longer ? [words("ias19.lifeNote", { shorter, longer })] : [])].join(" "),
    chart: scenarios.every(({ change }) => change === 0)
      ? undefined
      : simpleBars(
          named.map(({ label, change }) => [label, change]),
          words,
        ),
  };
}

export function payments({ payments: years, floorTopUp }: Ias19Summary, words: Words): Exhibit {
  const sums = (span: readonly Ias19PaymentYear[]) =>
    ([...PAYMENTS, "total", "presentValue"] as const).map((column) => francs(sumOf(span, (each) => each[column])));
  const total = years.length === 0 ? [] : [totalRow(words("total"), ...sums(years))];
  const shown = years.slice(0, YEARS_IN_CHART);
  const series = PAYMENTS.map((column) => words(`ias19.payments.${column}`));
  return {
    title: words("ias19.payments"),
    headings: [words("francs"), ...series, words("total"), words("presentValue")],
    rows: [...years.map((each) => row(year(each.year), ...sums([each]))), ...total],
    shortRows: [...spansOf(years).map(({ name, span }) => row(name, ...sums(span))), ...total],
    note: words(floorTopUp > 0 ? "ias19.paymentsNoteFloor" : "ias19.paymentsNote"),
    chart: francChart(
      {
        direction: "up",
        categoryName: words("year"),
        categories: shown.map((each) => String(each.year)),
        series,
        bars: stackedBars(shown.map((each) => PAYMENTS.map((column) => each[column]))),
      },
      words,
    ),
  };
}

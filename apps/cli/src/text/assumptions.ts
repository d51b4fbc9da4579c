import {
  type Assumptions,
  formatConversion,
  formatPercent,
  formatSetting,
  furtherRules,
  hasTrend,
  type Interest,
  type Plan,
  printable,
  staticColumns,
} from "@barwert/core";
import { countOf } from "./count.ts";
import { withExceptions } from "./mortality.ts";
import { formatTable, section } from "./table.ts";

export function describeInterest(interest: Interest): string {
  if (typeof interest === "number") return formatPercent(interest);
  const [first, last] = [interest.points[0], interest.points[interest.points.length - 1]];
  return `curve ${interest.name}: ${formatPercent(first.rate)} up to ${countOf(first.term, "year")}, ${formatPercent(last.rate)} from ${countOf(last.term, "year")} on`;
}

export function describeTable({ basis, period }: Pick<Assumptions, "basis" | "period">): string {
  if (!hasTrend(basis)) return "the same in every year, as the basis has no improvement";
  return withExceptions(period === undefined ? "generational" : `period ${period}`, basis);
}

export function planRows(plan: Plan): string[][] {
  const { retirementAge, disability, spouse, children, indexation } = plan;
  const credits = Object.entries(plan.credits).map(([age, rate]) => `${formatPercent(rate)} from ${age}`);
  const oldAge =
    plan.type === "savings"
      ? `savings, earning ${formatPercent(plan.savingsInterest)} and converted at ${formatConversion(plan.conversionRate)}`
      : `defined benefit, ${formatPercent(plan.pensionRate)} of the salary`;
  const ages =
    retirementAge === "ahv"
      ? "at 65, and women born up to 1963 at their reference age"
      : `men at ${retirementAge.m}, women at ${retirementAge.f}`;
  const formula = plan.type === "savings" ? "on the savings and future credits" : "like the old-age pension";
  return [
    [plan.name === undefined ? "Plan" : `Plan ${plan.name}`, oldAge],
    ["  Retirement", `${ages}; ${countOf(plan.paymentsPerYear, "payment")} a year, in advance`],
    ["  Credits", credits.join(", ") || "none"],
    [
      "  Disability",
      `${disability.term}, ${disability.rate === undefined ? formula : `${formatPercent(disability.rate)} of the salary`}`,
    ],
    [
      "  Spouse",
      `${formatPercent(spouse.rate)}, ${spouse.method}; ${countOf(spouse.lumpSumYears, "yearly pension")} if under ${spouse.minAge} with no child`,
    ],
    [
      "  Children",
      `orphans ${formatPercent(children.orphanRate)}, children ${formatPercent(children.childRate)}, to ${children.endAge} (listed ones to ${children.listedEndAge}); of pensioners: ${children.ofPensioners}`,
    ],
    [
      "  Indexation",
      indexation.rate === 0
        ? "none"
        : `${formatPercent(indexation.rate)} a year, after ${countOf(indexation.waitingYears, "year")}`,
    ],
    ...furtherRules(plan).map((rule) => [`  ${rule.path}`, formatSetting(rule)]),
  ];
}

export function formatAssumptions(assumptions: Assumptions, title = "Assumptions"): string {
  const { date, basis, interest, model, plans } = assumptions;
  const rows = [
    ["Date", date],
    ["Basis", basis.name],
    ["Mortality", describeTable(assumptions)],
    ["Interest", describeInterest(interest)],
    ["Model", model],
    ...plans.flatMap(planRows),
  ];
  return section(
    title,
    formatTable(rows, 2),
    ...(basis.notice === undefined ? [] : [`\n  ${printable(basis.notice)}`]),
  );
}

export function assumptionsJson({ date, basis, interest, model, period, plans, law }: Assumptions) {
  return {
    date,
    basis: basis.name,
    notice: basis.notice,
    interest: typeof interest === "number" ? interest : null,
    curve: typeof interest === "number" ? undefined : interest,
    model,
    mortality: !hasTrend(basis) ? "static" : period === undefined ? "generational" : "period",
    staticColumns: staticColumns(basis),
    period: period ?? null,
    plans,
    law,
  };
}

import {
  CAREER_KEYS,
  formatFrancs,
  formatNumber,
  formatPercent,
  formatSetting,
  hasTurnover,
  IAS19_KEYS,
  type Ias19Assumptions,
  type Ias19Career,
  type Ias19Event,
  type Ias19Explanation,
  netAssumptions,
  printable,
  settingsOf,
} from "@barwert/core";
import { describeInterest, describeTable, planRows } from "./assumptions.ts";
import { formatTable, section } from "./table.ts";

export function formatIas19Assumptions(assumptions: Ias19Assumptions): string {
  const { date, basis, discount, outlook, plans } = assumptions;
  const leftOut: Partial<Record<string, string>> = {
    creditedInterest: "the plan's",
    turnover: hasTurnover(assumptions) ? "the basis's" : "none",
    turnoverFactor: "1",
  };
  const rows = [
    ["Date", date],
    ["Basis", basis.name],
    ["Mortality", describeTable(assumptions)],
    ["Discount rate", describeInterest(discount)],
    ["Net of pension increases", describeInterest(netAssumptions(assumptions).interest)],
    ...settingsOf({ ...CAREER_KEYS, ...IAS19_KEYS }, outlook).map((key) => [
      key.path,
      key.value === undefined ? (leftOut[key.path] ?? "none") : formatSetting(key),
    ]),
    ...plans.flatMap(planRows),
  ];
  return section("Assumptions", formatTable(rows, 2), ...(basis.notice ? [`\n  ${printable(basis.notice)}`] : []));
}

const fine = (number: number) => number.toFixed(8);

/** How the event's value follows from the amounts of its year. */
function formulaOf({ factors, retirement }: Ias19Event): string {
  if (retirement !== undefined) {
    const { lumpSumShare, pension, annuity } = retirement;
    return `${lumpSumShare > 0 ? `${lumpSumShare}·S + ` : ""}${formatFrancs(pension)}·${annuity.toFixed(6)}`;
  }
  const terms = [
    [factors?.perDisabilityPension, "Pd"],
    [factors?.perOldAgePension, "Po"],
    [factors?.perSalary, "salary"],
    [factors?.perMidYearSavings, "M"],
  ] as const;
  return terms
    .flatMap(([factor, name]) => (factor ? [factor === 1 ? name : `${factor.toFixed(6)}·${name}`] : []))
    .join(" + ");
}

function formatYears({ years, events }: Ias19Career): string {
  const hasPo = events.some(({ retirement }) => retirement !== undefined && retirement.conversion === undefined);
  const columns = [
    ["salary", "salary"],
    ["savings S", "savings"],
    ["BVG salary", "bvgSalary"],
    ["BVG savings B", "bvgSavings"],
    ...(events.some(({ factors }) => factors) ? [["Pd", "disabilityPension"] as const] : []),
    ...(hasPo ? [["Po", "oldAgePension"] as const] : []),
  ] as const;
  const used = columns.filter(([, amount]) => years.some((year) => year[amount] !== 0));
  return formatTable([
    ["start of year", "credit", ...used.map(([heading]) => heading)],
    ...years.map((year, k) => [
      `${k}: ${year.year}`,
      formatPercent(year.creditRate),
      ...used.map(([, amount]) => formatFrancs(year[amount])),
    ]),
  ]);
}

function formatEvents({ events, obligation, serviceCost }: Ias19Career): string {
  const rows = events.map((each) => [
    each.event,
    formulaOf(each),
    String(each.time),
    formatFrancs(each.balance),
    formatFrancs(each.value),
    ...[each.chance, each.discount, each.share, each.shareAYearOn].map(fine),
    ...[each.obligation, each.serviceCost].map(formatFrancs),
  ]);
  const headings = [
    "event",
    "value is",
    "τ",
    "M or S",
    "value",
    "chance",
    "discount",
    "share",
    "share′",
    "obligation",
    "service cost",
  ];
  const total = ["total", ...headings.slice(3).map(() => ""), formatFrancs(obligation), formatFrancs(serviceCost)];
  return formatTable([headings, ...rows, total], 2);
}

const RULES = [
  "obligation = chance·value·discount·share. service cost = chance·value·discount·(share′ − share), with a year's interest.",
  "M = S·√(1+j) + credit/2. A retirement pays its lump sum, and the pension shown times its annuity.",
  "The share is savings·(1+j)^τ over M or S, or n/(n+τ), as the attribution says; share′ is the same a year on.",
];

function formatResult({ careers, inPayment, floor, result }: Ias19Explanation): string {
  const parts = careers.map((career) => [
    `Age ${career.age}, retiring by ${career.retirementAge}`,
    career.weight.toFixed(6),
    ...[career.obligation, career.serviceCost, career.employeeContributions].map((amount) =>
      formatFrancs(career.weight * amount),
    ),
  ]);
  const rows = [
    ["", "weight", "obligation", "service cost", "employee contributions"],
    ...(inPayment === 0 ? [] : [["In payment: the reserve at the net rate", "", formatFrancs(inPayment)]]),
    ...parts,
    ...(floor === undefined ? [] : [["At least what is owed on leaving", "", formatFrancs(floor)]]),
    ["Result", "", ...[result.dbo, result.serviceCost, result.employeeContributions].map(formatFrancs)],
  ];
  const hint = "\n  barwert explain, with the net rate as --interest, shows the factors of the pensions in payment.";
  return section("Result", formatTable(rows), ...(inPayment === 0 ? [] : [hint]));
}

export function formatIas19Explanation(explanation: Ias19Explanation): string[] {
  const { member, careers, result } = explanation;
  const service = member.status === "active" ? `, ${formatNumber(careers[0].service, 4)} years of service (n)` : "";
  return [
    section(
      `Member ${member.id}: ${member.status}, ${member.sex}, born ${member.birthDate}, aged ${result.age.toFixed(4)}${service}`,
      ...(careers.length === 0 ? [] : RULES.map((rule) => `  ${rule}`)),
    ),
    ...careers.map((career) =>
      section(
        `At the whole age ${career.age}, retiring by ${career.retirementAge}`,
        formatYears(career),
        "",
        formatEvents(career),
      ),
    ),
    formatResult(explanation),
  ];
}

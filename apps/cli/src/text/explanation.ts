import {
  type Amount,
  type Cell,
  type Explanation,
  factorLines,
  formatFrancs,
  formatNumber,
  formatPercent,
  type Plan,
  VALUES,
  type YearOfAge,
} from "@barwert/core";
import { AMOUNT_HEADINGS } from "@barwert/formats";
import { countOf } from "./count.ts";
import { formatTable, section } from "./table.ts";

/** Enough for an amount of a million francs to follow to the centime. */
const FACTOR_DECIMALS = 8;

const factor = (value: number) => value.toFixed(FACTOR_DECIMALS);

function amountName(amount: Amount, { member }: Explanation): string {
  if (amount === "oldAgePension") return "Po";
  return amount === "pension" && member.status === "active" ? "Pd" : amount;
}

function memberSection({ member, ageInMonths }: Explanation): string {
  const [years, months] = [Math.floor(ageInMonths / 12), ageInMonths % 12];
  const { id, status, ...fields } = member;
  const rows = Object.entries(fields).map(([field, value]) => [
    field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`),
    typeof value === "number" ? formatFrancs(value) : typeof value === "boolean" ? (value ? "yes" : "no") : value,
  ]);
  rows.push([
    "age",
    `${(ageInMonths / 12).toFixed(4)}: ${countOf(years, "year")} and ${countOf(months, "month")}, from the first of the month after birth`,
  ]);
  return section(`Member ${id}, ${status}`, formatTable(rows, 2));
}

function insuredPensions({ member, amounts, projection }: Explanation, plan: Plan): string | undefined {
  if (member.status !== "active") return undefined;
  const [salary, savings] = [formatFrancs(amounts.salary), formatFrancs(amounts.savings)];
  const ofSalary = (rate: number) => `${formatPercent(rate)} × salary ${salary}`;
  const converted = (sum: string) => `${formatPercent(plan.conversionRate)} × (${sum})`;
  let [oldAge, disability] =
    plan.type === "savings" ? ["", ""] : [ofSalary(plan.pensionRate), ofSalary(plan.pensionRate)];
  if (projection !== undefined) {
    oldAge = converted(
      `savings ${savings} × growth ${factor(projection.growth)} + salary ${salary} × credits with interest ${factor(projection.creditsWithInterest)}`,
    );
    disability = converted(`savings ${savings} + salary ${salary} × future credits ${factor(projection.credits)}`);
  }
  if (plan.disability.rate !== undefined) disability = ofSalary(plan.disability.rate);
  const rows = [
    [
      "Po, old age",
      formatNumber(amounts.oldAgePension, 4),
      member.oldAgePension === undefined ? `= ${oldAge}` : "from the file",
    ],
    [
      "Pd, disability",
      formatNumber(amounts.pension, 4),
      member.disabilityPension === undefined ? `= ${disability}` : "from the file",
    ],
  ];
  return section("Insured pensions", formatTable(rows, 3));
}

function cellName({ kind, age, spouse }: Cell): string {
  if (kind === "bridging") return `${countOf(age, "year")} certain`;
  return spouse === undefined ? `age ${age}` : `${age}, spouse ${spouse.age}`;
}

function factorSection(explanation: Explanation, plan: Plan): string {
  const { cells } = explanation;
  const rows = factorLines(explanation).map(({ value, amount, francs, factors, weighted }) => [
    AMOUNT_HEADINGS[value],
    amountName(amount, explanation),
    ...factors.map((known) => (known === undefined ? "" : factor(known))),
    factor(weighted),
    formatFrancs(francs),
    formatFrancs(weighted * francs),
  ]);
  const header = ["", "per", ...cells.map(({ cell }) => cellName(cell)), "weighted", "× amount", "= francs"];
  const weights = ["weight", "", ...cells.map(({ weight }) => weight.toFixed(6))];
  const wait = plan.indexation.rate > 0 ? [`  Years to the first rise, n: ${cells[0].cell.yearsToRise}`] : [];
  return section(
    "Factors, with the plan's rates for spouses and children in them",
    formatTable([header, weights, ...rows], 2),
    ...wait,
  );
}

function resultSection({ member, result }: Explanation, plan: Plan): string {
  const rows = VALUES.flatMap((value) =>
    result[value] === undefined ? [] : [[AMOUNT_HEADINGS[value], formatFrancs(result[value])]],
  );
  const rule =
    member.status !== "active"
      ? "the sum of the five benefits"
      : `the largest of the savings${plan.type === "savings" ? " and the vested benefit" : ", the vested benefit, and the five benefits less the contributions"}`;
  return section(
    "Result",
    formatTable([...rows, ["reserve", formatFrancs(result.reserve)]]),
    `  The reserve is ${rule}.`,
  );
}

const RULES: Readonly<Record<YearOfAge["phase"], string>> = {
  active:
    "the cohort of actives A and disabled B; W and K are a death's claims for the spouse and the children, and c the credit",
  disabled: "own = α + β·v·(1−q) + v·(1−q)·next own;  spouse = √v·q·W + v·(1−q)·next spouse",
  retired: "own = α + β·v·(1−q) + v·(1−q)·own(x+1);  spouse = √v·q·W + v·(1−q)·spouse(x+1)",
  survivor: "S = α + β·v·p + v·p·next S, with p = (1−q_survivor)(1−remarriage)",
  child: "C = α + β·v + v·next C",
};

function yearSections({ years }: Explanation, { paymentsPerYear: m }: Plan): string[] {
  return [...new Set(years.map(({ phase }) => phase))].map((phase) => {
    const ofPhase = years.filter((year) => year.phase === phase);
    const figure = ([name, value]: [string, number]) =>
      name === "n" || name === "spouse_age" ? String(value) : value.toFixed(name === "c" ? 4 : 7);
    const rows = ofPhase.map(({ age, figures }) => [String(age), ...Object.entries(figures).map(figure)]);
    return section(
      `Year by year, ${phase} (α = ${m + 1}/${2 * m}, β = ${m - 1}/${2 * m})`,
      `  ${RULES[phase]}`,
      formatTable([["age", ...Object.keys(ofPhase[0].figures)], ...rows], 0),
    );
  });
}

export function formatExplanation(explanation: Explanation, plan: Plan): (string | undefined)[] {
  return [
    memberSection(explanation),
    insuredPensions(explanation, plan),
    factorSection(explanation, plan),
    resultSection(explanation, plan),
    ...yearSections(explanation, plan),
  ];
}

import {
  type Amount,
  type Cell,
  type Explanation,
  factorLines,
  formatFrancs,
  formatPercent,
  type Member,
  type Plan,
  VALUES,
  type Workings,
  type YearOfAge,
} from "@barwert/core";
import { AMOUNT_HEADINGS } from "@barwert/formats";
import { countOf } from "./count.ts";
import { factor, insuredPensions } from "./insured-pensions.ts";
import { formatTable, section } from "./table.ts";

function amountName(amount: Amount, member: Member): string {
  if (amount === "oldAgePension") return "Po";
  return amount === "pension" && member.status === "active" ? "Pd" : amount;
}

function fieldText(field: string, value: string | number | boolean): string {
  if (typeof value === "number")
    return (field === "employment" || field === "part" ? formatPercent : formatFrancs)(value);
  if (typeof value === "boolean") return value ? "yes" : "no";
  return value;
}

function memberSection({ member, ageInMonths }: Explanation): string {
  const [years, months] = [Math.floor(ageInMonths / 12), ageInMonths % 12];
  const { id, status, ...fields } = member;
  const rows = Object.entries(fields).map(([field, value]) => [
    field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`),
    fieldText(field, value),
  ]);
  rows.push([
    "age",
    `${(ageInMonths / 12).toFixed(4)}: ${countOf(years, "year")} and ${countOf(months, "month")}, from the first of the month after birth`,
  ]);
  return section(`Member ${id}, ${status}`, formatTable(rows, 2));
}

function cellName({ kind, age, spouse }: Cell): string {
  if (kind === "account") return "not yet converted";
  if (kind === "bridging") return `${countOf(age, "year")} certain`;
  return spouse === undefined ? `age ${age}` : `${age}, spouse ${spouse.age}`;
}

function factorSection(workings: Workings, member: Member, plan: Plan): string {
  const { cells } = workings;
  const rows = factorLines(workings).map(({ value, amount, francs, factors, weighted }) => [
    AMOUNT_HEADINGS[value],
    amountName(amount, member),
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

function resultSection({ member, result, second }: Explanation, plan: Plan): string {
  const rows = VALUES.flatMap((value) =>
    result[value] === undefined ? [] : [[AMOUNT_HEADINGS[value], formatFrancs(result[value])]],
  );
  const rule =
    member.status !== "active"
      ? "the sum of the five benefits"
      : `the largest of the savings${member.bvgSavings === undefined ? "" : ", the BVG savings"}${plan.type === "savings" ? " and the vested benefit" : ", the vested benefit, and the five benefits less the contributions"}`;
  return section(
    second === undefined ? "Result" : "Result, the weighted mean of the two",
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

function yearSections({ years }: Workings, { paymentsPerYear: m }: Plan): string[] {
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
  const { member, second } = explanation;
  const parts: Workings[] = second === undefined ? [explanation] : [explanation, second];
  const titleOf = ({ retirementAge, share }: Workings) =>
    second && `With retirement at ${retirementAge}, which has the weight ${share.toFixed(6)} in the result`;
  return [
    memberSection(explanation),
    ...parts.flatMap((part) => [titleOf(part), insuredPensions(part, member, plan), factorSection(part, member, plan)]),
    resultSection(explanation, plan),
    ...parts.flatMap((part) => [part.years.length > 0 ? titleOf(part) : undefined, ...yearSections(part, plan)]),
  ];
}

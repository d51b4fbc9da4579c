import { finding } from "#problems";
import { OLDEST_AGE } from "../life/checks.ts";
import { type Finding, InputError } from "../problem.ts";
import { type ConversionRate, conversionEntries, settingsOf } from "../settings.ts";
import { formatPercent } from "../swiss-numbers.ts";
import { COORDINATION_KEYS } from "./coordination.ts";
import { PLAN_KEYS, type PlanPath } from "./keys.ts";
import { creditRates, employeeCreditRates, type Plan } from "./plan.ts";

const SAVINGS_ONLY: readonly PlanPath[] = ["mandatory.conversionRate", "disability.projectionInterest"];

/** Swiss plans have lain between 3 % at 58 and 8.5 % at 70. */
const USUAL_CONVERSION = [0.02, 0.1];
/** Below this, a per cent sign was more likely put on a fraction. */
const LEAST_USUAL_SHARE = 0.01;
const SHARES: readonly PlanPath[] = [
  "disability.cap",
  "spouse.ofSalary",
  "deathCapital.ofSavings",
  "deathCapital.ofSalary",
  "coordination.deductionRate",
];

const givenKeys = (plan: Plan) => settingsOf(PLAN_KEYS, plan).filter(({ value }) => value !== undefined);

function conversionsOf(plan: Plan) {
  return givenKeys(plan)
    .filter(({ setting }) => setting.kind === "conversion")
    .map(({ path, value }) => ({ key: path, entries: conversionEntries(value as ConversionRate) }));
}

function listProblems({ key, entries }: ReturnType<typeof conversionsOf>[number]): Finding[] {
  const covers = (earlier: (typeof entries)[number], later: (typeof entries)[number]) =>
    (earlier.sex ?? later.sex) === later.sex &&
    (["bornUntil", "retiringUntil"] as const).every(
      (year) => (earlier[year] ?? Number.POSITIVE_INFINITY) >= (later[year] ?? Number.POSITIVE_INFINITY),
    );
  const hidden = entries.findIndex((later, index) => entries.slice(0, index).some((earlier) => covers(earlier, later)));
  if (hidden >= 0) return [finding("conversion-unreachable", { key, entry: hidden + 1 })];
  const last = entries.at(-1);
  return last !== undefined && covers(last, { rate: 0 }) ? [] : [finding("conversion-incomplete", { key })];
}

function legalAmountsProblems({ legalAmounts = {} }: Plan): Finding[] {
  const { year, ...amounts } = legalAmounts;
  if (year === undefined) return Object.keys(amounts).length === 0 ? [] : [finding("legal-amounts-invalid.year")];
  const missing = COORDINATION_KEYS.filter((key) => amounts[key] === undefined);
  if (Object.keys(amounts).length === 0 || (missing.length > 0 && missing.length < COORDINATION_KEYS.length))
    return [finding("legal-amounts-invalid.incomplete", { keys: missing.join(", ") })];
  const { deduction = 0, upperLimit = 1, entryThreshold = 0, minimum = 0 } = amounts;
  return minimum <= entryThreshold && entryThreshold <= deduction && deduction < upperLimit
    ? []
    : [finding("legal-amounts-invalid.order")];
}

/** Refuses rules that contradict each other, with every problem that they have. */
export function checkPlan(plan: Plan): void {
  const [whole, ofEmployee] = [creditRates(plan), employeeCreditRates(plan)];
  const overpaid = Array.from({ length: OLDEST_AGE }, (_, age) => age).find((age) => ofEmployee(age) > whole(age));
  const misplaced = plan.type === "savings" ? [] : givenKeys(plan).filter(({ path }) => SAVINGS_ONLY.includes(path));
  const problems = [
    ...conversionsOf(plan).flatMap(listProblems),
    ...(overpaid === undefined ? [] : [finding("employee-credits-invalid", { age: overpaid })]),
    ...misplaced.map(({ path }) => finding("key-misplaced", { key: path })),
    ...legalAmountsProblems(plan),
  ];
  if (problems.length > 0) throw new InputError(problems);
}

function conversionWarnings({ key, entries }: ReturnType<typeof conversionsOf>[number]): Finding[] {
  const tables = entries.map(({ rate }) => (typeof rate === "number" ? [rate] : Object.values(rate)));
  // A single rate of 0 is a plan that pays only capital.
  const odd = tables
    .flat()
    .find(
      (rate) => (rate > 0 || tables.flat().length > 1) && (rate < USUAL_CONVERSION[0] || rate > USUAL_CONVERSION[1]),
    );
  if (odd !== undefined) return [finding("conversion-unusual", { key, rate: formatPercent(odd) })];
  const falls = tables.some((rates) => rates.some((rate, index) => rate < rates[index - 1]));
  return falls ? [finding("conversion-falling", { key })] : [];
}

/** Rules that are valid, but unlikely to be meant. */
export function planWarnings(plan: Plan): Finding[] {
  const { disability, deathCapital = {} } = plan;
  const idle = [
    ...(["cap", "projectionInterest"] as const)
      .filter((key) => disability.rate !== undefined && disability[key] !== undefined)
      .map((key) => finding("key-without-effect.rate", { key: `disability.${key}` })),
    ...(deathCapital.when !== undefined && !deathCapital.ofSalary && !deathCapital.ofSavings
      ? [finding("key-without-effect.deathCapital")]
      : []),
  ];
  const tiny = givenKeys(plan).filter(
    ({ path, value }) => SHARES.includes(path) && Number(value) > 0 && Number(value) <= LEAST_USUAL_SHARE,
  );
  return [
    ...(plan.type === "savings" ? conversionsOf(plan).flatMap(conversionWarnings) : []),
    ...tiny.map(({ path, value }) => finding("share-unusual", { key: path, rate: formatPercent(Number(value)) })),
    ...idle,
  ];
}

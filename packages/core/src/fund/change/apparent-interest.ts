import { monthOf } from "../../life/calendar.ts";
import { projectSavings } from "../../plan/savings-projection.ts";
import type { People } from "./matching.ts";
import type { Period } from "./period.ts";
import { type Holding, retirementMonthOf, type Side } from "./side.ts";

/** The rows that are looked at, for each plan. */
export const SAMPLE = 2000;
const LEAST_ACCOUNTS = 20;
/** In centimes. On a smaller account, a few francs more of credits would look like interest. */
const LEAST_SAVINGS = 2_000_000;
/** Two rates that differ by no more count as the same. */
export const SAME_RATE = 0.0005;

/** How the accounts of a plan were kept. */
export interface Apparent {
  readonly rate: number;
  /** The file whose salary earned the credits. */
  readonly salary: "opening" | "closing";
}

/** The yearly rate that leads from one balance to the other, with credits on that salary. */
function impliedRate(from: Holding, to: Holding, salary: number, period: Period): number {
  const birthMonth = monthOf(from.members.birthDate[from.row]);
  const retirementAge = (retirementMonthOf(from) - birthMonth - 1) / 12;
  const { creditsWithInterest } = projectSavings(from.plan, birthMonth, retirementAge, period.from, period.to);
  const growth = (to.savings - 100 * salary * creditsWithInterest) / from.savings;
  return period.years <= 1 ? (growth - 1) / period.years : growth ** (1 / period.years) - 1;
}

/** The median, if at least half of the accounts earned just that. */
function commonRate(rates: readonly number[]): number | undefined {
  const median = rates.toSorted((a, b) => a - b)[rates.length >> 1];
  const agreeing = rates.filter((rate) => Math.abs(rate - median) <= SAME_RATE).length;
  return agreeing >= Math.max(LEAST_ACCOUNTS, rates.length / 2) ? Math.round(1e5 * median) / 1e5 + 0 : undefined;
}

/**
 * For each opening plan, the interest that the accounts of those who stayed show, if they agree on one. A file has
 * either the salary of the year that ended or that of the next, so both are tried.
 */
export function apparentInterest(
  people: People,
  opening: Side,
  closing: Side,
  period: Period,
): (Apparent | undefined)[] {
  const rates = opening.assumptions.plans.map(() => ({ onOpening: [] as number[], onClosing: [] as number[] }));
  const stride = Math.ceil(opening.members.count / SAMPLE / rates.length);
  for (let first = 0; first < opening.members.count && period.years > 0; first += stride) {
    const person = people.at(first);
    if (person?.before.length !== 1 || person.after.length !== 1) continue;
    const [from, to] = [opening.holdingAt(first), closing.holdingAt(person.after[0])];
    const isSaver = from.status === "active" && to.status === "active" && from.plan.type === "savings";
    if (!isSaver || from.savings < LEAST_SAVINGS || to.savings < from.savings / 2) continue;
    const { onOpening, onClosing } = rates[opening.members.plan[first]];
    onOpening.push(impliedRate(from, to, from.members.salary[from.row], period));
    onClosing.push(impliedRate(from, to, to.members.salary[to.row], period));
  }
  const spread = (list: number[], rate: number | undefined) =>
    rate === undefined
      ? Number.POSITIVE_INFINITY
      : list.reduce((sum, each) => sum + Math.min(SAME_RATE, Math.abs(each - rate)), 0);
  return rates.map(({ onOpening, onClosing }) => {
    const [first, second] = [commonRate(onOpening), commonRate(onClosing)];
    if (first !== undefined && spread(onOpening, first) <= spread(onClosing, second))
      return { rate: first, salary: "opening" };
    return second === undefined ? undefined : { rate: second, salary: "closing" };
  });
}

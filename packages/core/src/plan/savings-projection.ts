import type { Month } from "../life/calendar.ts";
import { creditRates, type Plan } from "./plan.ts";

/** How savings grow from the valuation to s. */
export interface SavingsProjection {
  /** What 1 of today's savings becomes. */
  readonly growth: number;
  /** What the credits on a salary of 1 become, with interest. */
  readonly creditsWithInterest: number;
  /** Their plain sum, as Art. 24 BVG asks. */
  readonly credits: number;
}

/**
 * Each month left to s earns c(its calendar year − birth year)/12. Savings roll forward a calendar year at a time, as
 * an account is kept: savings·(1 + savingsInterest·months/12) + the year's credits. They roll to s, unless told `until` when.
 */
export function projectSavings(
  plan: Pick<Plan, "credits" | "savingsInterest">,
  birthMonth: Month,
  retirementAge: number,
  instant: Month,
  until?: Month,
): SavingsProjection {
  const creditAt = creditRates(plan);
  const retirement = birthMonth + 1 + 12 * retirementAge;
  const end = until ?? retirement;
  let growth = 1;
  let creditsWithInterest = 0;
  let credits = 0;
  for (let from = instant; from < end; ) {
    const year = Math.floor(from / 12);
    const to = Math.min(end, 12 * (year + 1));
    const share = (to - from) / 12;
    const credit = (Math.max(0, Math.min(to, retirement) - from) / 12) * creditAt(year - Math.floor(birthMonth / 12));
    growth *= 1 + plan.savingsInterest * share;
    creditsWithInterest = creditsWithInterest * (1 + plan.savingsInterest * share) + credit;
    credits += credit;
    from = to;
  }
  return { growth, creditsWithInterest, credits };
}

/** What an account becomes. */
export function projected({ growth, creditsWithInterest }: SavingsProjection, account: number, salary: number): number {
  return account * growth + salary * creditsWithInterest;
}

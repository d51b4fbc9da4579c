import { SEXES } from "../../basis/basis.ts";
import { ageInMonths, type Month, yearOf } from "../../life/calendar.ts";
import { conversionAt, pensionOf } from "../../plan/conversion.ts";
import type { Holding } from "./side.ts";

/** Savings and the plan's rate may disagree by this share without any capital having been taken. */
const LEAST_LUMP_SUM = 0.03;
/** A pension that is higher by up to this share comes of a better rate, and above it of savings that the files do not show. */
const BETTER_RATE = 0.05;

/** In centimes, apart from the pension. */
export interface Retirement {
  /** An opening row of the member. */
  readonly saver: Holding;
  readonly month: Month;
  /** The yearly old-age pension that began, in francs. */
  readonly pension: number;
  /** The savings that ended. */
  readonly released: number;
  /** The part of the savings that was the shadow account; NaN if there is none. */
  readonly shadowShare: number;
  /** What the books say was paid as capital. */
  readonly paid: number | undefined;
  /** Whether the interest is known, and with it the balance. */
  readonly isBalanceKnown: boolean;
}

/** The savings that give the pension at the plan's rate. Capital is taken from both accounts alike. */
function savingsFor({ saver: { members, row, plan }, month, pension, shadowShare }: Retirement): number {
  const birthDate = members.birthDate[row];
  const terms = conversionAt(plan, SEXES[members.sex[row]], yearOf(birthDate), ageInMonths(birthDate, month) / 12);
  return (100 * pension) / pensionOf(terms, 1, shadowShare);
}

/** Splits the savings of someone who retires. What the two parts leave open is a changed amount. */
export function splitSavings(retirement: Retirement): { readonly converted: number; readonly lumpSum: number } {
  const { saver, pension, released, paid, isBalanceKnown } = retirement;
  if (pension === 0) return { converted: 0, lumpSum: paid ?? Math.max(0, released) };
  const left = released - (paid ?? 0);
  const atPlansRate = saver.plan.type === "savings" ? savingsFor(retirement) : Number.NaN;
  if (!Number.isFinite(atPlansRate)) return { converted: left, lumpSum: paid ?? 0 };
  const isAllThatWasLeft =
    isBalanceKnown && Math.abs(atPlansRate - left) <= BETTER_RATE * left && (paid !== undefined || atPlansRate > left);
  const converted = isAllThatWasLeft ? left : atPlansRate;
  return { converted, lumpSum: paid ?? (left - converted > LEAST_LUMP_SUM * left ? left - converted : 0) };
}

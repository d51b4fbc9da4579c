import { lifeAnnuity, twoLifeAnnuity } from "../../life/annuities.ts";
import { checkWhole, checkWord } from "../../life/checks.ts";
import { checkInterest, discountFactor } from "../../life/interest.ts";
import { reversionaryValue } from "../../life/reversion.ts";
import { type SingleLife, valueOfLives } from "../../life/single-life.ts";

export const SURVIVORSHIP_KINDS = ["immediate", "temporary", "deferred", "temporarily-insured"] as const;
export type SurvivorshipKind = (typeof SURVIVORSHIP_KINDS)[number];

export const PREMIUM_MODES = ["single", "annual"] as const;
export type PremiumMode = (typeof PREMIUM_MODES)[number];

/** 1 a year to a beneficiary y, from the end of the year in which an insured x dies. */
export interface SurvivorshipContract {
  readonly kind: SurvivorshipKind;
  readonly premium: PremiumMode;
  /** n: of the annuity, its deferral or its cover, and of annual premiums. */
  readonly term: number;
  readonly interest: number;
}

/**
 * Φ_x|y, the net premium. Chuard (1959), §3. An annual one is the single one over ä_xy:n.
 *
 *     immediate   a_x|y = a_y − a_xy                 temporary             pays at t ≤ n
 *     deferred    pays at t > n                      temporarily insured   a_x|y − ₙE_xy·a_{x+n|y+n}
 */
export function survivorshipPremium(
  insured: SingleLife,
  beneficiary: SingleLife,
  { kind, premium, term, interest }: SurvivorshipContract,
): number {
  checkInterest(interest);
  checkWhole("what.term", term, 1);
  checkWord("what.survivorshipKind", kind, SURVIVORSHIP_KINDS);
  checkWord("what.premium", premium, PREMIUM_MODES);
  const v = discountFactor(interest, 1);
  const single = valueOfLives([insured, beneficiary], ({ deaths: [insuredDeath, beneficiaryDeath] }) => {
    const covered = (year: number) => (kind === "temporarily-insured" && year >= term ? 0 : insuredDeath(year));
    const paidFor = (years: number) => reversionaryValue(covered, beneficiaryDeath, (year) => (year < years ? v : 0));
    if (kind === "temporary") return paidFor(term);
    return paidFor(Number.POSITIVE_INFINITY) - (kind === "deferred" ? paidFor(term) : 0);
  });
  return premium === "single" ? single : single / twoLifeAnnuity(insured, beneficiary, "joint", { interest, term });
}

/** Ψ: the net premium of the insured's own annuity ₙ|ä_x. An annual one is over ä_x:n. Chuard (1959), §5. */
export function deferredAnnuityPremium(insured: SingleLife, { premium, term, interest }: SurvivorshipContract): number {
  const single = lifeAnnuity(insured, { interest, defer: term });
  return premium === "single" ? single : single / lifeAnnuity(insured, { interest, term });
}

import { type AnnuityTerms, lifeAnnuity } from "../../life/annuities.ts";
import { interpolate } from "../../life/present-values.ts";
import { rootBetween } from "../../life/roots.ts";
import {
  annuitantAfter,
  type DeferralPremiums,
  type DeferralTerms,
  deferralPremiums,
  exactCommissionFactor,
} from "./premiums.ts";
import { cumulatedBeta, loadedPrice } from "./tariff.ts";

/**
 * The costs that premiums by deferral bear, as shares of those of the usual method. With exact commission they are
 * those of β = 0. Each is missing where there is no loading to measure it by.
 */
export interface DeferralLoadings {
  /** φ, of the single premium. It is 1 for n = 1. Eq. 8, 13, 19, 23, 38, 43 and 47. */
  readonly phi?: number;
  /** ψ, of the annual premium. Eq. 10, 15, 21, 25, 40, 45 and 49. */
  readonly psi?: number;
  /** Φ: φ as a multiple of α alone. Table IV. */
  readonly capitalPhi?: number;
  /** Ψ, likewise. */
  readonly capitalPsi?: number;
  /** The share of the term at which the mean deferral falls. Eq. 9, 14, 20 and 24; not for n = 1 or repeated selection. */
  readonly f?: number;
}

export interface DeferralShortcut extends DeferralPremiums {
  /** Relative to the exact premium. */
  readonly singleError: number;
  readonly annualError: number;
}

/** The f that the paper proposes for every age and term. */
export const MEAN_DEFERRAL = 0.6;

export function withErrors(premiums: DeferralPremiums, exact: DeferralPremiums): DeferralShortcut {
  return {
    ...premiums,
    singleError: premiums.single / exact.single - 1,
    annualError: premiums.annual / exact.annual - 1,
  };
}

/** A premium is `base + slope·φ` or `base + slope·ψ`, so one line gives both the share and, from it, the premium. */
interface Line {
  readonly base: number;
  readonly slope: number;
}

function comparisonWithUsualMethod(terms: DeferralTerms) {
  const { alpha, term, interest } = terms;
  const beta = cumulatedBeta(terms);
  const inAdvance = terms.timing === "advance";
  const net = (changes: Partial<AnnuityTerms>, years = 0) =>
    interpolate((whole) => lifeAnnuity(annuitantAfter(terms, whole), { interest, ...changes }), years);
  const deferred = net({ defer: term });
  const premiumAnnuity = net({ term });
  const deferralBeta = inAdvance ? (beta * (term - 1)) / term : beta;
  const weight = alpha + deferralBeta;
  const costYears = inAdvance ? premiumAnnuity : net({ term: term - 1, arrears: true });
  const costLife = net({ arrears: !inAdvance });
  const gross = exactCommissionFactor(terms) / (1 - beta);
  const single: Line = { base: gross * (1 + alpha) * deferred, slope: gross * weight * costYears };
  const annual: Line = {
    base: (gross * (1 - deferralBeta) * deferred) / premiumAnnuity,
    slope: (gross * weight * costLife) / premiumAnnuity,
  };
  function phiAt(f: number): number {
    if (!inAdvance) return ((term - 1) * deferred) / (costYears * net({}, f * term));
    const running = (alpha * term) / net({ arrears: true }, f * (term - 1));
    return (deferred / (weight * costYears)) * (running + (beta * (term - 1)) / net({}, f * term));
  }
  return { single, annual, weight, commissionShare: (deferralBeta * deferred) / costLife, phiAt };
}

export function deferralLoadings(terms: DeferralTerms): DeferralLoadings {
  const premiums = deferralPremiums(terms);
  const { single, annual, weight, commissionShare, phiAt } = comparisonWithUsualMethod(terms);
  if (weight === 0) return {};
  // With costs in arrears and n = 1 no cost falls before the first payment. The paper prints φ = 1.
  const phi = terms.term === 1 ? 1 : (premiums.single - single.base) / single.slope;
  const psi = (premiums.annual - annual.base) / annual.slope;
  const hasMeanDeferral = terms.term > 1 && terms.selection !== "each-deferral";
  return {
    phi,
    psi,
    ...(terms.alpha > 0 && {
      capitalPhi: (weight * phi) / terms.alpha,
      capitalPsi: (weight * psi - commissionShare) / terms.alpha,
    }),
    f: hasMeanDeferral ? rootBetween(0, 1, (f) => phiAt(f) - phi) : undefined,
  };
}

/**
 * The two shortcuts of §IV.1, remarks a and c. `linear` takes φ = ψ = 1.02 − 0.02·n. `meanDeferral` takes f = 0.6 for φ,
 * and then P from eq. 6, 1/P = (ᵉa_x + 1)/U − 1, of which eq. 11 is a form. Neither allows for repeated selection.
 */
export function deferralShortcuts(terms: DeferralTerms): Record<"linear" | "meanDeferral", DeferralShortcut> {
  const exact = deferralPremiums(terms);
  const { single, annual, phiAt } = comparisonWithUsualMethod(terms);
  const linear = 1.02 - 0.02 * terms.term;
  const byMean = single.base + (single.slope === 0 ? 0 : single.slope * phiAt(MEAN_DEFERRAL));
  const commission = exactCommissionFactor(terms);
  const price = loadedPrice(terms, annuitantAfter(terms, 0));
  return {
    linear: withErrors(
      { single: single.base + single.slope * linear, annual: annual.base + annual.slope * linear },
      exact,
    ),
    meanDeferral: withErrors({ single: byMean, annual: commission / ((commission * (price + 1)) / byMean - 1) }, exact),
  };
}

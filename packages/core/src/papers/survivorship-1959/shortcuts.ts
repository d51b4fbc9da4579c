import { checkRange } from "../../life/checks.ts";
import { quotient, type SurvivorshipFactors, type SurvivorshipTerms, survivorshipFactors } from "./factors.ts";
import type { SurvivorshipKind } from "./premiums.ts";

/** The largest relative error that Chuard (1959) admits. */
export const ADMISSIBLE_ERROR = 0.05;

/** G* and H*, §4 and §5. The paper sets no H* for the temporary and deferred kinds; they get the immediate one's. */
const CONSTANTS: Readonly<Record<SurvivorshipKind, { readonly G: number; readonly H: number }>> = {
  immediate: { G: 1.5, H: 0.85 },
  temporary: { G: 1.7, H: 0.85 },
  deferred: { G: 1.4, H: 0.85 },
  "temporarily-insured": { G: 1.7, H: 1 },
};

export interface ShortcutChoice {
  /** G*; the paper's for the kind unless given. */
  readonly G?: number;
  /** H*, likewise. */
  readonly H?: number;
  /** h: the survivorship annuity for each 1 of deferred annuity. Unless given it is h₀, where e_H is largest. */
  readonly share?: number;
}

/** The relative errors of a premium. */
export interface SurvivorshipErrors {
  /** e_F, eq. 2 */
  readonly F?: number;
  /** e_G, eq. 4 */
  readonly G?: number;
  /** e_F,G = (1 + e_F)(1 + e_G) − 1, §4 */
  readonly FG?: number;
  /** e_H(h), eq. 6 */
  readonly H?: number;
  /** e_H(h₀), eq. 7 */
  readonly HExtreme?: number;
  /** e_G,H(h), §5 */
  readonly GH?: number;
}

export interface SurvivorshipShortcuts {
  /** F*: the F of an immediate annuity at a single premium. */
  readonly F?: number;
  readonly G: number;
  readonly H: number;
  /** h */
  readonly share?: number;
  /** h₀: H if H* < H, and else H*. */
  readonly extremeShare?: number;
  /** The errors of H are missing unless Φ(A) > Φ(R) and H ≥ 0, which §5 presupposes. */
  readonly errors: SurvivorshipErrors;
  /** The errors that pass the paper's 5 %. */
  readonly inadmissible: readonly (keyof SurvivorshipErrors)[];
}

function relativeError(approximate: number | undefined, exact: number | undefined): number | undefined {
  const ratio = quotient(approximate, exact);
  return ratio === undefined ? undefined : ratio - 1;
}

/** The premium of h·Φ + Ψ on the annuitant table alone, §5: (h + (G−1)·max(0, h−H))·Φ(R) + Ψ(R). */
function combinedPremium(exact: SurvivorshipFactors, share: number, G: number, H: number): number {
  return (share + (G - 1) * Math.max(0, share - H)) * exact.complementary + exact.deferredAsAnnuitant;
}

/** The three shortcuts of the 1953 group tariff, and what each costs. Chuard (1959). */
export function survivorshipShortcuts(terms: SurvivorshipTerms, choice: ShortcutChoice = {}): SurvivorshipShortcuts {
  const exact = survivorshipFactors(terms);
  const { G = CONSTANTS[terms.kind].G, H = CONSTANTS[terms.kind].H } = choice;
  checkRange("what.constantG", G, 0, 100);
  checkRange("what.constantH", H, 0, 100);
  checkRange("what.shareH", choice.share ?? 0, 0, 1e6);
  const { F } = survivorshipFactors({ ...terms, kind: "immediate", premium: "single" });
  const [errorF, errorG] = [relativeError(F, exact.F), relativeError(G, exact.G)];
  const errorFG = errorF === undefined || errorG === undefined ? undefined : (1 + errorF) * (1 + errorG) - 1;

  const { G: exactG = Number.NaN, H: exactH = Number.NaN } = exact;
  const extremeShare = exactG > 1 && exactH >= 0 ? Math.max(H, exactH) : undefined;
  const share = choice.share ?? extremeShare;
  // Each of the paper's six cases of eq. 6, and of e_G,H, is this one quotient.
  const errorAt = (h: number | undefined, usedG: number) =>
    h === undefined || extremeShare === undefined
      ? undefined
      : relativeError(combinedPremium(exact, h, usedG, H), combinedPremium(exact, h, exactG, exactH));
  const errors: SurvivorshipErrors = {
    F: errorF,
    G: errorG,
    FG: errorFG,
    H: errorAt(share, exactG),
    HExtreme: errorAt(extremeShare, exactG),
    GH: errorAt(share, G),
  };
  const names = Object.keys(errors) as (keyof SurvivorshipErrors)[];
  const inadmissible = names.filter((name) => Math.abs(errors[name] ?? 0) > ADMISSIBLE_ERROR);
  return { F, G, H, share, extremeShare, errors, inadmissible };
}

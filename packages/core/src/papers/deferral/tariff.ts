import { lifeAnnuity } from "../../life/annuities.ts";
import { checkRange, checkWhole, checkWord } from "../../life/checks.ts";
import type { LifeTable } from "../../life/life-table.ts";
import type { SingleLife } from "../../life/single-life.ts";

export const COST_TIMINGS = ["advance", "arrears"] as const;
export type CostTiming = (typeof COST_TIMINGS)[number];

export const SELECTIONS = ["none", "start", "each-deferral"] as const;
export type Selection = (typeof SELECTIONS)[number];

export const COMMISSIONS = ["cumulated", "exact"] as const;
export type Commission = (typeof COMMISSIONS)[number];

/** A tariff of immediate annuities. Ph. Chuard, "Le calcul, par ajournement, des primes pour rentes différées". */
export interface DeferralTariff {
  readonly table: LifeTable;
  readonly interest: number;
  /** α: the running costs, for each 1 of annuity. */
  readonly alpha: number;
  /** β: the commission, as a share of the premium. */
  readonly beta: number;
  /** When the running costs fall due. */
  readonly timing: CostTiming;
  /** Whether the annuitant is select never, from the start, or anew at each deferral. */
  readonly selection: Selection;
  /** Whether β is charged again at each deferral, which is the default, or only on the premiums (eq. 17). */
  readonly commission?: Commission;
}

const HIGHEST_LOADING = 0.9;

export function checkTariff({ alpha, beta, timing, selection, commission = "cumulated" }: DeferralTariff): void {
  checkRange("what.loadingAlpha", alpha, 0, HIGHEST_LOADING);
  checkRange("what.loadingBeta", beta, 0, HIGHEST_LOADING);
  checkWord("what.timing", timing, COST_TIMINGS);
  checkWord("what.selection", selection, SELECTIONS);
  checkWord("what.commission", commission, COMMISSIONS);
}

/** The part of β that each purchase of an annuity bears. */
export function cumulatedBeta({ beta, commission }: DeferralTariff): number {
  return commission === "exact" ? 0 : beta;
}

/** ᵉa, the price of an immediate annuity in arrears: (a + α·ä)/(1−β), eq. 7 and 18, or (1+α)·a/(1−β), eq. 12 and 22. */
export function loadedPrice(tariff: DeferralTariff, life: SingleLife): number {
  const net = lifeAnnuity(life, { interest: tariff.interest, arrears: true });
  const costs = tariff.alpha * (tariff.timing === "advance" ? net + 1 : net);
  return (net + costs) / (1 - cumulatedBeta(tariff));
}

/**
 * The commutation numbers F_x = Π (1 + 1/ᵉa_z), over z from x to the last age at which an annuity can be bought.
 * Eq. 3, and eq. 31 with selection at each deferral. They give the premiums by eq. 4 and 5, as a second route.
 */
export function deferralNumbers(tariff: DeferralTariff): (age: number) => number {
  checkTariff(tariff);
  const { table } = tariff;
  const select = tariff.selection === "each-deferral";
  const selectAges = Object.keys(table.selectRates).map(Number);
  const lastPurchase = Math.min(table.lastAge - 1, select ? (selectAges.at(-1) ?? table.lastAge) : table.lastAge);
  return (age) => {
    checkWhole("what.age", age, table.firstAge, lastPurchase + 1);
    let product = 1;
    for (let z = lastPurchase; z >= age; z--) product *= 1 + 1 / loadedPrice(tariff, { table, age: z, select });
    return product;
  };
}

import { spotRate } from "../../life/interest.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { expectedPensions } from "../cash-flows/cash-flows.ts";
import { yearlyCreditsOf } from "../contributions.ts";
import { ageGroupsOf, type Fund } from "../profile/profile.ts";
import type { Accounts } from "./accounts.ts";
import type { Capital } from "./capital.ts";
import { conversionLossesOf } from "./conversion.ts";
import type { Coverage } from "./coverage.ts";
import type { ItemisedObligations } from "./obligations.ts";
import { kindOf, type Provision } from "./provisions.ts";

/** What the assets must earn in a year, in francs. Version 0.1 stored only the first three. */
export interface YearlyCost {
  readonly savingsInterest: number;
  readonly technicalInterest: number;
  readonly provisionGrowth: number;
  readonly retirementLosses?: number;
  readonly costs?: number;
  /** What the surplus or the deficit must grow by, to keep its proportion to the obligations. */
  readonly surplusGrowth?: number;
}

export interface RequiredReturn {
  readonly yearlyCost: YearlyCost;
  /** On the available assets: the return that keeps the surplus or the deficit level, in francs. */
  readonly requiredReturn: number | null;
  /** On the available assets: the return that keeps the coverage ratio level. */
  readonly requiredReturnForRatio: number;
}

/** On a curve, the technical interest of the coming year is its one-year rate. */
export function technicalRateOf({ assumptions }: Fund): number {
  return spotRate(assumptions.interest, 1);
}

/** What a provision grows by in a year, beyond its interest and the retirement losses. */
export function growthOf({ type, figures }: Provision): number {
  return kindOf(type).growth?.(figures) ?? 0;
}

/** The losses of the cohort that enters the provision for them within a year. Nothing, for any other provision. */
export function providedLossesOf({ type, figures }: Provision, capital: Capital): number {
  if (type !== "conversion-losses") return 0;
  return Number(figures.pensionShare) * conversionLossesOf(capital, (age) => age === Number(figures.fromAge) - 1);
}

/** With no computed provision, the losses fall due as members retire, and each is taken to draw a pension. */
function retirementLossesOf(provisions: readonly Provision[], capital: Capital): number {
  const provision = provisions.find(({ type }) => type === "conversion-losses");
  if (provision !== undefined) return providedLossesOf(provision, capital);
  return conversionLossesOf(capital, (age, retirementAge) => age >= retirementAge - 1);
}

export function requiredReturnOf(
  fund: Fund,
  { costs = 0 }: Accounts,
  capital: Capital,
  { availableAssets, obligations, coverageRatio, provisionItems }: Coverage & ItemisedObligations,
): RequiredReturn {
  const { plans } = fund.assumptions;
  const rate = technicalRateOf(fund);
  let [savingsInterest, technicalInterest] = [0, 0];
  for (const { plan, status, reserve } of ageGroupsOf(fund.profile)) {
    if (status === "active" && plans[plan].type === "savings") savingsInterest += plans[plan].savingsInterest * reserve;
    else technicalInterest += rate * reserve;
  }
  const ofObligations = {
    savingsInterest: toCentime(savingsInterest),
    technicalInterest: toCentime(technicalInterest - (rate * fund.profile.sums.insured) / 100),
    provisionGrowth: toCentime(provisionItems.reduce((sum, item) => sum + (rate * item.amount + growthOf(item)), 0)),
    retirementLosses: toCentime(retirementLossesOf(provisionItems, capital)),
  };
  const growth = Object.values(ofObligations).reduce((a, b) => a + b);
  // Credits and pensions move both sides by the same francs, which moves any ratio but 100 %.
  const netCashFlow = yearlyCreditsOf(fund) - expectedPensions(fund, 1)[0];
  const surplusGrowth = toCentime((coverageRatio - 1) * (growth + netCashFlow));
  const hasAssets = availableAssets > 0;
  return {
    yearlyCost: { ...ofObligations, costs, surplusGrowth },
    requiredReturn: hasAssets ? (growth + costs) / availableAssets : null,
    requiredReturnForRatio: hasAssets
      ? (growth + costs + surplusGrowth) / availableAssets
      : (growth + costs) / obligations,
  };
}

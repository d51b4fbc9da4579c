import { entryOf } from "../../records.ts";
import { addClaimSizes, type ClaimSizes, emptyClaimSizes } from "./claim-sizes.ts";
import { addConversions, type Conversions } from "./conversions.ts";
import { addExposure, type Exposure, emptyExposure } from "./exposure.ts";

/** Head counts, and amounts in centimes. An insured pension counts only among the `members` and in `insured`. */
export interface Sums {
  members: number;
  actives: number;
  salaries: number;
  /** The reserve of all pensioners but orphans and children, and their number. */
  adults: number;
  adultHeads: number;
  /** Of `adults`: the savings that the temporarily disabled keep. */
  passiveSavings: number;
  children: number;
  insured: number;
}

interface PlanHoldings {
  readonly exposure: Exposure;
  readonly conversions: Conversions;
}

/** What a balance sheet needs to know of the members of a fund, or of one group. Its size does not grow with them. Plain data. */
export interface Holdings {
  readonly sums: Sums;
  /** By the plan's index; a plan with no members has none. */
  readonly plans: Map<number, PlanHoldings>;
  /** By the planned interest at which they are valued, or else under OWN_INTEREST. */
  readonly claims: Map<number | typeof OWN_INTEREST, ClaimSizes>;
  /**
   * By the `variantKey`: how many centimes the reserve of defined-benefit actives moves. It has a floor for each member, so it
   * is not linear in the amounts, and cannot be found from the cells.
   */
  readonly activeChanges: Map<string, number>;
}

const OWN_INTEREST = "own";

export function emptyHoldings(): Holdings {
  const sums = {
    members: 0,
    actives: 0,
    salaries: 0,
    adults: 0,
    adultHeads: 0,
    passiveSavings: 0,
    children: 0,
    insured: 0,
  };
  return { sums, plans: new Map(), claims: new Map(), activeChanges: new Map() };
}

const emptyPlanHoldings = (): PlanHoldings => ({ exposure: emptyExposure(), conversions: new Map() });

export function planHoldingsOf({ plans }: Holdings, plan: number): PlanHoldings {
  return entryOf(plans, plan, emptyPlanHoldings);
}

export function claimsOf({ claims }: Holdings, interest: number | typeof OWN_INTEREST = OWN_INTEREST): ClaimSizes {
  return entryOf(claims, interest, emptyClaimSizes);
}

export function addHoldings(into: Holdings, more: Holdings): void {
  for (const sum of Object.keys(more.sums) as (keyof Sums)[]) into.sums[sum] += more.sums[sum];
  for (const [plan, { exposure, conversions }] of more.plans) {
    addExposure(planHoldingsOf(into, plan).exposure, exposure);
    addConversions(planHoldingsOf(into, plan).conversions, conversions);
  }
  for (const [interest, claims] of more.claims) addClaimSizes(claimsOf(into, interest), claims);
  for (const [key, change] of more.activeChanges)
    into.activeChanges.set(key, (into.activeChanges.get(key) ?? 0) + change);
}

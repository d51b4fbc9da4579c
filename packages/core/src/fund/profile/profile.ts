import { SEXES, type Sex } from "../../basis/basis.ts";
import { instantOf, parseIsoDate } from "../../life/calendar.ts";
import { OLDEST_AGE } from "../../life/checks.ts";
import { STATUSES, type Status } from "../../members/members.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import type { Summary } from "../../valuation/totals.ts";
import { addClaimSizes, type ClaimSizes, emptyClaimSizes } from "./claim-sizes.ts";
import { addConversions, type Conversions } from "./conversions.ts";
import { addExposure, cellsOf, type ExposedCell, type Exposure, emptyExposure } from "./exposure.ts";
import type { Variant } from "./scenarios.ts";

/** The parts of a profile that cost time for each member, and so are gathered only on request. */
export interface ProfileRequest {
  /** The other assumptions on which the fund will be revalued. */
  readonly variants?: readonly Variant[];
  readonly claims?: boolean;
  /** The age from which savings count towards conversion losses. */
  readonly conversionsFrom?: number;
}

/** Of the members of one status, sex and whole age: their number, and their reserve and savings in centimes. */
export const BY_AGE_SUMS = 3;
export const AGES = OLDEST_AGE + 1;

interface PlanProfile {
  readonly exposure: Exposure;
  readonly byAge: Float64Array;
  readonly conversions: Conversions;
}

/** All that the analyses need to know of a fund's members. Its size does not grow with them. Plain data. */
export interface FundProfile {
  /** By the plan's index; a plan with no members has none. */
  readonly plans: Map<number, PlanProfile>;
  readonly claims: ClaimSizes;
  /**
   * By the `variantKey`: how many centimes the reserve of defined-benefit actives moves. It has a floor for each member, so it
   * is not linear in the amounts, and cannot be found from the cells.
   */
  readonly activeChanges: Map<string, number>;
}

export function emptyProfile(): FundProfile {
  return { plans: new Map(), claims: emptyClaimSizes(), activeChanges: new Map() };
}

export function planProfileOf({ plans }: FundProfile, plan: number): PlanProfile {
  let profile = plans.get(plan);
  if (profile === undefined) {
    profile = {
      exposure: emptyExposure(),
      byAge: new Float64Array(STATUSES.length * SEXES.length * AGES * BY_AGE_SUMS),
      conversions: new Map(),
    };
    plans.set(plan, profile);
  }
  return profile;
}

/** Sums of fractions depend on their order, so chunks are added in the order of the file. */
export function addProfile(into: FundProfile, more: FundProfile): void {
  for (const [plan, { exposure, byAge, conversions }] of more.plans) {
    const sums = planProfileOf(into, plan);
    addExposure(sums.exposure, exposure);
    addConversions(sums.conversions, conversions);
    for (let index = 0; index < byAge.length; index++) sums.byAge[index] += byAge[index];
  }
  addClaimSizes(into.claims, more.claims);
  for (const [key, change] of more.activeChanges)
    into.activeChanges.set(key, (into.activeChanges.get(key) ?? 0) + change);
}

/** A valued fund, as the analyses take it. */
export interface Fund {
  readonly assumptions: Assumptions;
  readonly summary: Summary;
  readonly profile: FundProfile;
}

/** The cells of each of the assumptions' plans. */
export function cellsByPlan({ assumptions, profile }: Pick<Fund, "assumptions" | "profile">): ExposedCell[][] {
  const valuationYear = Math.floor(instantOf(parseIsoDate(assumptions.date)) / 12);
  return assumptions.plans.map((_, plan) =>
    cellsOf(profile.plans.get(plan)?.exposure ?? emptyExposure(), valuationYear),
  );
}

export interface AgeGroup {
  readonly plan: number;
  readonly status: Status;
  readonly sex: Sex;
  readonly age: number;
  readonly members: number;
  readonly reserve: number;
  /** Of actives. */
  readonly savings: number;
}

/** Every plan, status, sex and whole age that has members. */
export function ageGroupsOf({ plans }: FundProfile): AgeGroup[] {
  const groups: AgeGroup[] = [];
  for (const [plan, { byAge }] of plans) {
    for (let index = 0; index * BY_AGE_SUMS < byAge.length; index++) {
      const at = index * BY_AGE_SUMS;
      if (byAge[at] === 0) continue;
      const table = Math.floor(index / AGES);
      const [status, sex] = [STATUSES[Math.floor(table / SEXES.length)], SEXES[table % SEXES.length]];
      groups.push({
        plan,
        status,
        sex,
        age: index % AGES,
        members: byAge[at],
        reserve: byAge[at + 1] / 100,
        savings: byAge[at + 2] / 100,
      });
    }
  }
  return groups;
}

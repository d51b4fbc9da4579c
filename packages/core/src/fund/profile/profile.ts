import { SEXES, type Sex } from "../../basis/basis.ts";
import { yearOpenedBy } from "../../life/calendar.ts";
import { OLDEST_AGE } from "../../life/checks.ts";
import { STATUSES, type Status } from "../../members/members.ts";
import { entryOf } from "../../records.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import type { HeadCount, Summary } from "../../valuation/totals.ts";
import { addExposure, cellsOf, type ExposedCell, type Exposure, emptyExposure } from "./exposure.ts";
import { addHoldings, emptyHoldings, type Holdings } from "./holdings.ts";
import { emptyPeers } from "./peers.ts";
import type { Variant } from "./scenarios.ts";

/** The parts of a profile that cost time for each member, and so are gathered only on request. */
export interface ProfileRequest {
  /** The other assumptions on which the fund will be revalued. */
  readonly variants?: readonly Variant[];
  readonly claims?: boolean;
  /** Those of the variants' rates of interest at which the claims are wanted too. */
  readonly plannedInterests?: readonly number[];
  /** The age from which savings count towards conversion losses. */
  readonly conversionsFrom?: number;
  /** The groups that have a balance sheet of their own, and whether that needs their claims. */
  readonly groups?: readonly { readonly name: string; readonly claims?: boolean }[];
  /** The sums that a forecast rolls forward. */
  readonly peers?: boolean;
}

/** Of the members of one status, sex and whole age: their number, and their reserve and savings in centimes. */
export const BY_AGE_SUMS = 3;
export const AGES = OLDEST_AGE + 1;

/** All that the analyses need to know of a fund's members. */
export interface FundProfile extends Holdings {
  /** By the plan's index. */
  readonly byAge: Map<number, Float64Array>;
  /** Of the groups that were asked for and have members. */
  readonly groups: Map<string, Holdings>;
  /** By the plan's index, if they were asked for. */
  readonly peers: Map<number, Exposure>;
}

export function emptyProfile(): FundProfile {
  return { ...emptyHoldings(), byAge: new Map(), groups: new Map(), peers: new Map() };
}

const emptyAges = () => new Float64Array(STATUSES.length * SEXES.length * AGES * BY_AGE_SUMS);

export function agesOf({ byAge }: FundProfile, plan: number): Float64Array {
  return entryOf(byAge, plan, emptyAges);
}

/** Sums of fractions depend on their order, so chunks are added in the order of the file. */
export function addProfile(into: FundProfile, more: FundProfile): void {
  addHoldings(into, more);
  for (const [plan, byAge] of more.byAge) {
    const sums = agesOf(into, plan);
    for (let index = 0; index < byAge.length; index++) sums[index] += byAge[index];
  }
  for (const [name, holdings] of more.groups) addHoldings(entryOf(into.groups, name, emptyHoldings), holdings);
  for (const [plan, peers] of more.peers) addExposure(entryOf(into.peers, plan, emptyPeers), peers);
}

/** A valued fund, as the analyses take it. */
export interface Fund {
  readonly assumptions: Assumptions;
  readonly summary: Summary;
  readonly profile: FundProfile;
}

/** The cells of each of the assumptions' plans. */
export function cellsByPlan({
  assumptions,
  profile,
}: {
  readonly assumptions: Assumptions;
  readonly profile: Holdings;
}): ExposedCell[][] {
  const valuationYear = yearOpenedBy(assumptions.date);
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
export function ageGroupsOf(profile: FundProfile): AgeGroup[] {
  const groups: AgeGroup[] = [];
  for (const [plan, byAge] of profile.byAge) {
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

export interface PlanTotal extends HeadCount {
  /** Its name, where it has one. */
  readonly plan?: string;
  readonly actives: HeadCount;
  readonly pensioners: HeadCount;
}

/** One for each plan, in their order. */
export function totalsByPlan(groups: readonly AgeGroup[], plans: Assumptions["plans"]): PlanTotal[] {
  const sum = (list: readonly AgeGroup[]) => ({
    members: list.reduce((heads, { members }) => heads + members, 0),
    reserve: list.reduce((centimes, { reserve }) => centimes + Math.round(100 * reserve), 0) / 100,
  });
  return plans.map(({ name }, index) => {
    const own = groups.filter(({ plan }) => plan === index);
    return {
      plan: name,
      ...sum(own),
      actives: sum(own.filter(({ status }) => status === "active")),
      pensioners: sum(own.filter(({ status }) => status !== "active")),
    };
  });
}

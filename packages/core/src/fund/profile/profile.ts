import { SEXES, type Sex } from "../../basis/basis.ts";
import { instantOf, parseIsoDate } from "../../life/calendar.ts";
import { OLDEST_AGE } from "../../life/checks.ts";
import { type Member, type Members, STATUS_CODES, STATUSES, type Status } from "../../members/members.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { toCentimes } from "../../valuation/centimes.ts";
import type { Placement } from "../../valuation/placement.ts";
import { RESULT_AMOUNTS, type Results } from "../../valuation/results.ts";
import { type Summary, summarise, totalsOf } from "../../valuation/totals.ts";
import { type ValuationObserver, Valuer } from "../../valuation/valuer.ts";
import { addClaimSizes, type ClaimSizes, emptyClaimSizes, SumsAtRisk } from "./claim-sizes.ts";
import { addExposure, addPlacement, cellsOf, type ExposedCell, type Exposure, emptyExposure } from "./exposure.ts";
import { scenariosOf } from "./scenarios.ts";

/** The parts of a profile that cost time for each member, and so are gathered only on request. */
export interface ProfileRequest {
  readonly sensitivities?: boolean;
  readonly claims?: boolean;
}

/** Of the members of one status, sex and whole age: their number, and their reserve and savings in centimes. */
const BY_AGE_SUMS = 3;
const AGES = OLDEST_AGE + 1;

interface PlanProfile {
  readonly exposure: Exposure;
  readonly byAge: Float64Array;
}

/** All that the analyses need to know of a fund's members. Its size does not grow with them. Plain data. */
export interface FundProfile {
  /** By the plan's index; a plan with no members has none. */
  readonly plans: Map<number, PlanProfile>;
  readonly claims: ClaimSizes;
  /**
   * By scenario: how many centimes the reserve of defined-benefit actives moves. It has a floor for each member, so it
   * is not linear in the amounts, and cannot be found from the cells.
   */
  readonly activeChanges: number[];
}

export function emptyProfile(): FundProfile {
  return { plans: new Map(), claims: emptyClaimSizes(), activeChanges: [] };
}

function planProfileOf({ plans }: FundProfile, plan: number): PlanProfile {
  let profile = plans.get(plan);
  if (profile === undefined) {
    profile = {
      exposure: emptyExposure(),
      byAge: new Float64Array(STATUSES.length * SEXES.length * AGES * BY_AGE_SUMS),
    };
    plans.set(plan, profile);
  }
  return profile;
}

/** Sums of fractions depend on their order, so chunks are added in the order of the file. */
export function addProfile(into: FundProfile, more: FundProfile): void {
  for (const [plan, { exposure, byAge }] of more.plans) {
    const sums = planProfileOf(into, plan);
    addExposure(sums.exposure, exposure);
    for (let index = 0; index < byAge.length; index++) sums.byAge[index] += byAge[index];
  }
  addClaimSizes(into.claims, more.claims);
  more.activeChanges.forEach((change, scenario) => {
    into.activeChanges[scenario] = (into.activeChanges[scenario] ?? 0) + change;
  });
}

/** Gathers a profile while members are valued. */
export class ProfileBuilder implements ValuationObserver {
  private profile = emptyProfile();
  private readonly scenarioValuers: readonly Valuer[];
  private readonly sumsAtRisk: readonly SumsAtRisk[];
  private readonly scratch = new Float64Array(RESULT_AMOUNTS.length);

  constructor({ assumptions, plans }: Valuer, { sensitivities, claims }: ProfileRequest) {
    this.scenarioValuers = sensitivities
      ? scenariosOf(assumptions).map((scenario) => new Valuer(scenario.assumptions))
      : [];
    this.sumsAtRisk = claims ? plans.map((plan) => new SumsAtRisk(plan)) : [];
  }

  observe(members: Members, { centimes }: Results, row: number, placement: Placement): void {
    const plan = members.plan[row];
    const status = members.status[row];
    const reserve = centimes[row * RESULT_AMOUNTS.length];
    const { exposure, byAge } = planProfileOf(this.profile, plan);
    addPlacement(exposure, placement);
    const at = ((status * SEXES.length + members.sex[row]) * AGES + ((placement.ageInMonths / 12) | 0)) * BY_AGE_SUMS;
    byAge[at]++;
    byAge[at + 1] += reserve;
    if (status !== STATUS_CODES.active) return;

    byAge[at + 2] += toCentimes(members.savings[row] || 0);
    if (this.sumsAtRisk.length > 0) this.sumsAtRisk[plan].addTo(this.profile.claims, reserve);
    if (placement.plan.type === "savings") return;
    const { activeChanges } = this.profile;
    // No scenario changes an active's cells or amounts, so the member is placed only once.
    for (let scenario = 0; scenario < this.scenarioValuers.length; scenario++) {
      this.scenarioValuers[scenario].plans[plan].valuePlaced(placement, members, row, this.scratch, 0);
      activeChanges[scenario] = (activeChanges[scenario] ?? 0) + this.scratch[0] - reserve;
    }
  }

  /** Hands over what was gathered, and starts afresh. */
  take(): FundProfile {
    const { profile } = this;
    this.profile = emptyProfile();
    return profile;
  }
}

/** A valued fund, as the analyses take it. */
export interface Fund {
  readonly assumptions: Assumptions;
  readonly summary: Summary;
  readonly profile: FundProfile;
}

/** Values a list of members, and gathers all that any analysis needs. */
export function fundOf(list: readonly Member[], assumptions: Assumptions): Fund {
  const valuer = new Valuer(assumptions);
  const builder = new ProfileBuilder(valuer, { sensitivities: true, claims: true });
  const { members, results } = valuer.valueList(list, builder);
  return { assumptions, summary: summarise(totalsOf(members, results)), profile: builder.take() };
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

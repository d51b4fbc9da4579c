import { SEXES } from "../../basis/basis.ts";
import { yearOf } from "../../life/calendar.ts";
import { isInsured, type Members, STATUS_CODES } from "../../members/members.ts";
import { pensionOf } from "../../plan/conversion.ts";
import type { Law } from "../../plan/law.ts";
import { entryOf } from "../../records.ts";
import { toCentimes } from "../../valuation/centimes.ts";
import type { Placement } from "../../valuation/placement.ts";
import { RESULT_AMOUNTS, type Results } from "../../valuation/results.ts";
import { type ValuationObserver, Valuer } from "../../valuation/valuer.ts";
import { SumsAtRisk } from "./claim-sizes.ts";
import { addConversion } from "./conversions.ts";
import { addPlacement } from "./exposure.ts";
import { claimsOf, emptyHoldings, type Holdings, planHoldingsOf } from "./holdings.ts";
import { addToPeers, emptyPeers } from "./peers.ts";
import { AGES, agesOf, BY_AGE_SUMS, emptyProfile, type FundProfile, type ProfileRequest } from "./profile.ts";
import { variantKey } from "./scenarios.ts";

/** The fund on other assumptions. */
interface Revaluation {
  readonly key: string;
  readonly valuer: Valuer;
  /** Where the claims are wanted at its interest. */
  readonly planned?: { readonly interest: number; readonly sumsAtRisk: readonly SumsAtRisk[] };
  /** Of the active in hand, in centimes. */
  reserve: number;
}

const sumsAtRiskOf = ({ plans }: Valuer) => plans.map((plan) => new SumsAtRisk(plan));

/** Gathers a profile while members are valued. */
export class ProfileBuilder implements ValuationObserver {
  private profile = emptyProfile();
  private readonly revaluations: readonly Revaluation[];
  private readonly sumsAtRisk: readonly SumsAtRisk[];
  private readonly wantsClaims: boolean;
  /** By a group's name, whether its claims are wanted. */
  private readonly groups: ReadonlyMap<string, boolean>;
  private readonly conversionsFrom: number;
  private readonly wantsPeers: boolean;
  private readonly law: Law | undefined;
  private readonly scratch = new Float64Array(RESULT_AMOUNTS.length);

  constructor(
    valuer: Valuer,
    {
      variants = [],
      claims = false,
      plannedInterests = [],
      conversionsFrom,
      groups = [],
      peers = false,
    }: ProfileRequest,
  ) {
    const { assumptions } = valuer;
    const distinct = new Map(variants.map((variant) => [variantKey(variant), variant]));
    this.revaluations = [...distinct].map(([key, variant]) => {
      const other = new Valuer({ ...assumptions, ...variant });
      const interest = plannedInterests.find((planned) => variantKey({ ...assumptions, interest: planned }) === key);
      return {
        key,
        valuer: other,
        planned: interest === undefined ? undefined : { interest, sumsAtRisk: sumsAtRiskOf(other) },
        reserve: 0,
      };
    });
    this.sumsAtRisk = sumsAtRiskOf(valuer);
    this.wantsClaims = claims;
    this.wantsPeers = peers;
    this.law = assumptions.law;
    this.groups = new Map(groups.map((group) => [group.name, group.claims ?? false]));
    this.conversionsFrom = conversionsFrom ?? Number.POSITIVE_INFINITY;
  }

  observe(members: Members, results: Results, row: number, placement: Placement): void {
    const status = members.status[row];
    const reserve = results.centimes[row * RESULT_AMOUNTS.length];
    const byAge = agesOf(this.profile, members.plan[row]);
    const at = ((status * SEXES.length + members.sex[row]) * AGES + ((placement.ageInMonths / 12) | 0)) * BY_AGE_SUMS;
    byAge[at]++;
    byAge[at + 1] += reserve;
    if (status === STATUS_CODES.active) {
      byAge[at + 2] += toCentimes(members.savings[row] || 0);
      this.revalue(members, row, placement, reserve);
    }
    this.addMember(this.profile, this.wantsClaims, members, row, placement, reserve);
    if (this.wantsPeers && !isInsured(members, row))
      addToPeers(
        entryOf(this.profile.peers, members.plan[row], emptyPeers),
        members,
        results,
        row,
        placement,
        this.law,
      );
    if (this.groups.size === 0) return;
    const group = members.groupNames[members.group[row]];
    const wantsClaims = this.groups.get(group);
    if (wantsClaims !== undefined)
      this.addMember(entryOf(this.profile.groups, group, emptyHoldings), wantsClaims, members, row, placement, reserve);
  }

  /** Hands over what was gathered, and starts afresh. */
  take(): FundProfile {
    const { profile } = this;
    for (const { activeChanges } of [profile, ...profile.groups.values()])
      for (const { key } of this.revaluations) activeChanges.set(key, activeChanges.get(key) ?? 0);
    this.profile = emptyProfile();
    return profile;
  }

  /** No variant changes an active's cells or amounts, so the member is placed only once. */
  private revalue(members: Members, row: number, placement: Placement, reserve: number): void {
    const isProspective = placement.plan.type !== "savings";
    for (let index = 0; index < this.revaluations.length; index++) {
      const other = this.revaluations[index];
      if (isProspective) other.valuer.plans[members.plan[row]].valuePlaced(placement, members, row, this.scratch, 0);
      other.reserve = isProspective ? this.scratch[0] : reserve;
    }
  }

  private addMember(
    into: Holdings,
    wantsClaims: boolean,
    members: Members,
    row: number,
    placement: Placement,
    reserve: number,
  ): void {
    const { sums } = into;
    const status = members.status[row];
    addPlacement(planHoldingsOf(into, members.plan[row]).exposure, placement);
    sums.members++;
    if (isInsured(members, row)) {
      sums.insured += reserve;
      return;
    }
    if (placement.ageInMonths >= 12 * this.conversionsFrom) this.addConversions(into, members, row, placement);
    if (status === STATUS_CODES.active) {
      sums.actives += reserve;
      sums.salaries += toCentimes(members.salary[row]);
      if (wantsClaims) this.addClaims(into, members.plan[row], placement, reserve);
      if (placement.plan.type !== "savings") this.addChanges(into, reserve);
    } else if (status === STATUS_CODES.orphan || status === STATUS_CODES.child) {
      sums.children += reserve;
    } else {
      sums.adults += reserve;
      sums.adultHeads++;
      if (placement.savingsToConvert > 0) sums.passiveSavings += toCentimes(placement.savingsToConvert);
    }
  }

  private addConversions(into: Holdings, members: Members, row: number, placement: Placement): void {
    const isSaver = members.status[row] === STATUS_CODES.active && placement.plan.type === "savings";
    for (let part: Placement | undefined = placement; part !== undefined; part = part.second) {
      if (!(isSaver || part.savingsToConvert > 0)) continue;
      addConversion(planHoldingsOf(into, members.plan[row]).conversions, {
        sex: SEXES[members.sex[row]],
        birthYear: yearOf(members.birthDate[row]),
        age: (part.ageInMonths / 12) | 0,
        isEarly: part.isEarly,
        savings: part.share * part.savingsToConvert,
        pension:
          part.share * pensionOf(part.termsOf(members, row).atWholeAge, part.savingsToConvert, members.bvgSavings[row]),
      });
    }
  }

  private addClaims(into: Holdings, plan: number, placement: Placement, reserve: number): void {
    this.sumsAtRisk[plan].addTo(claimsOf(into), placement, reserve);
    for (let index = 0; index < this.revaluations.length; index++) {
      const { planned, reserve: revalued } = this.revaluations[index];
      planned?.sumsAtRisk[plan].addTo(claimsOf(into, planned.interest), placement, revalued);
    }
  }

  private addChanges({ activeChanges }: Holdings, reserve: number): void {
    for (const other of this.revaluations)
      activeChanges.set(other.key, (activeChanges.get(other.key) ?? 0) + other.reserve - reserve);
  }
}

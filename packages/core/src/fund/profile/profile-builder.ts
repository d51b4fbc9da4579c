import { SEXES } from "../../basis/basis.ts";
import { yearOf } from "../../life/calendar.ts";
import { type Members, STATUS_CODES } from "../../members/members.ts";
import { toCentimes } from "../../valuation/centimes.ts";
import type { Placement } from "../../valuation/placement.ts";
import { RESULT_AMOUNTS, type Results } from "../../valuation/results.ts";
import { type ValuationObserver, Valuer } from "../../valuation/valuer.ts";
import { SumsAtRisk } from "./claim-sizes.ts";
import { addConversion } from "./conversions.ts";
import { addPlacement } from "./exposure.ts";
import { AGES, BY_AGE_SUMS, emptyProfile, type FundProfile, type ProfileRequest, planProfileOf } from "./profile.ts";
import { variantKey } from "./scenarios.ts";

/** Gathers a profile while members are valued. */
export class ProfileBuilder implements ValuationObserver {
  private profile = emptyProfile();
  private readonly variantValuers: readonly Valuer[];
  private readonly activeChanges: Float64Array;
  private readonly sumsAtRisk: readonly SumsAtRisk[];
  private readonly conversionsFrom: number;
  private readonly scratch = new Float64Array(RESULT_AMOUNTS.length);

  constructor({ assumptions, plans }: Valuer, { variants = [], claims, conversionsFrom }: ProfileRequest) {
    const distinct = new Map(variants.map((variant) => [variantKey(variant), variant]));
    this.variantValuers = [...distinct.values()].map((variant) => new Valuer({ ...assumptions, ...variant }));
    this.activeChanges = new Float64Array(distinct.size);
    this.sumsAtRisk = claims ? plans.map((plan) => new SumsAtRisk(plan)) : [];
    this.conversionsFrom = conversionsFrom ?? Number.POSITIVE_INFINITY;
  }

  observe(members: Members, { centimes }: Results, row: number, placement: Placement): void {
    const plan = members.plan[row];
    const status = members.status[row];
    const reserve = centimes[row * RESULT_AMOUNTS.length];
    const age = (placement.ageInMonths / 12) | 0;
    const { exposure, byAge, conversions } = planProfileOf(this.profile, plan);
    addPlacement(exposure, placement);
    const at = ((status * SEXES.length + members.sex[row]) * AGES + age) * BY_AGE_SUMS;
    byAge[at]++;
    byAge[at + 1] += reserve;
    if (age >= this.conversionsFrom && placement.savingsToConvert > 0) {
      addConversion(conversions, {
        sex: SEXES[members.sex[row]],
        birthYear: yearOf(members.birthDate[row]),
        age,
        savings: placement.savingsToConvert,
        pension: placement.pensionOnSavings(members, row),
      });
    }
    if (status !== STATUS_CODES.active) return;

    byAge[at + 2] += toCentimes(members.savings[row] || 0);
    if (this.sumsAtRisk.length > 0) this.sumsAtRisk[plan].addTo(this.profile.claims, reserve);
    if (placement.plan.type === "savings") return;
    // No variant changes an active's cells or amounts, so the member is placed only once.
    for (let variant = 0; variant < this.variantValuers.length; variant++) {
      this.variantValuers[variant].plans[plan].valuePlaced(placement, members, row, this.scratch, 0);
      this.activeChanges[variant] += this.scratch[0] - reserve;
    }
  }

  /** Hands over what was gathered, and starts afresh. */
  take(): FundProfile {
    const { profile } = this;
    this.variantValuers.forEach(({ assumptions }, variant) => {
      profile.activeChanges.set(variantKey(assumptions), this.activeChanges[variant]);
    });
    this.activeChanges.fill(0);
    this.profile = emptyProfile();
    return profile;
  }
}

import type { Generation } from "../../factors/generation.ts";
import { RETIRED_COLUMNS } from "../../factors/pensioner-values.ts";
import { valuesSavingsOfDisabled } from "../../plan/plan.ts";
import { amountsAYearOn, type CareerGrowth, careerGrowth, midYearSavings } from "../career/amounts.ts";
import { type CareerStep, careerStep } from "../career/career.ts";
import { type Retirement, retirementAt, retirementPension, valueOfEvent } from "../career/events.ts";
import type { CareerOutlook } from "../keys.ts";
import { addAmounts, Cohort, Cohorts, definedBenefitReserve, type Sums } from "./cohorts.ts";
import { addForm, FIXED, type Form, termAt } from "./forms.ts";
import type { PensionerCount } from "./pensioner-count.ts";
import { type Pensions, Starts } from "./pensions.ts";
import type { Rules, Who } from "./rules.ts";
import { noFlows, type YearFlows } from "./year-flows.ts";

export interface YearSetting {
  readonly rules: Rules;
  readonly outlook: CareerOutlook;
  /** The plain forecast's interest on the savings of savings plans, where it follows the coverage ratio. */
  readonly credited: number | undefined;
  /** The years from the valuation to this year's start, and the calendar year that it opens. */
  readonly time: number;
  readonly calendarYear: number;
  /** The multiples of the savings for which pensions are wanted. */
  readonly levels: readonly number[];
  readonly pensions: Pensions;
  readonly pensioners: PensionerCount;
}

const aYearOlder = (who: Who): Who => ({ ...who, age: who.age + 1 });

/** A plan that states no risk contributions gets exactly what its claims cost. A defined benefit's reserve holds the risks already. */
function riskRateOf({ all: { plan } }: Generation): number | "exact" {
  const { employee, employer } = plan.riskContributions ?? {};
  if (employee === undefined && employer === undefined) return plan.type === "savings" ? "exact" : 0;
  return (employee ?? 0) + (employer ?? 0);
}

/** Takes all who have savings through one year, and books what that pays and which pensions it starts. */
export class FundYear {
  readonly flows: YearFlows;
  /** At the year's end. */
  readonly actives: Cohorts;
  readonly disabled: Cohorts;
  private readonly setting: YearSetting;
  private readonly ofSavingsPlans: CareerOutlook;
  private readonly starts: Record<"atOnce" | "claims" | "converted" | "defined", Starts>;

  constructor(setting: YearSetting, actives: Cohorts, disabled: Cohorts) {
    const { rules, outlook, credited, time, levels, pensions, pensioners } = setting;
    this.setting = setting;
    this.ofSavingsPlans = credited === undefined ? outlook : { ...outlook, creditedInterest: credited };
    this.flows = noFlows(time, levels.length);
    this.actives = new Cohorts(time + 1);
    this.disabled = new Cohorts(time + 1);
    const starts = () => new Starts(rules);
    this.starts = { atOnce: starts(), claims: starts(), converted: starts(), defined: starts() };

    const isDue = ({ who }: Cohort) => who.age >= rules.lifeOf(who, time).retirementAge;
    for (const cohort of [...actives, ...disabled].filter(isDue)) this.retireAtOnce(cohort);
    pensioners.advance(rules, time);
    for (const cohort of actives) if (!isDue(cohort)) this.work(cohort);
    for (const cohort of disabled) if (!isDue(cohort)) this.stayDisabled(cohort);

    const { interest } = rules.assumptions;
    const from = time + 1;
    pensions.add(this.starts.atOnce.finish(), { from: time }, interest);
    pensions.add(this.starts.converted.finish(), { from, term: termAt(from) }, interest);
    pensions.add(this.starts.defined.finish(), { from }, interest);
    // What a claim pays in its first half year is its value less the capital that is left at the year's end.
    const left = pensions.add(this.starts.claims.finish(), { from, listsChildren: true }, interest);
    this.flows.claims[FIXED] -= left * rules.generations[0].halfYearDiscount(time + 0.5);
  }

  private outlookOf({ all }: Generation): CareerOutlook {
    return all.plan.type === "savings" ? this.ofSavingsPlans : this.setting.outlook;
  }

  /** Their savings have earned nothing on any path yet: they are the valuation's, or have just been brought in. */
  private retireAtOnce(cohort: Cohort): void {
    const { rules, time, pensioners } = this.setting;
    const { who } = cohort;
    const life = rules.lifeOf(who, time);
    const terms = retirementAt(life, this.outlookOf(life), who.age);
    const { heads, savings, excess } = cohort.total();
    this.starts.atOnce.of(who).startRetirement(life, who.age, time, pensionsOf(cohort, terms, 1));
    if (terms.conversion !== undefined) this.flows.lumpSumsAtStart += terms.lumpSumShare * savings + excess;
    pensioners.add("retired", who, terms.lumpSumShare < 1 ? heads : 0);
  }

  /** @param cohort With the accounts at the year's end, and Po of the year worked. */
  private retire(cohort: Cohort, life: Generation, terms: Retirement, share: number): void {
    const { time, levels, pensioners } = this.setting;
    const { who } = cohort;
    const { lumpSums, converted } = this.flows;
    const { heads, excess } = cohort.total();
    const starts = terms.conversion === undefined ? this.starts.defined : this.starts.converted;
    starts.of(who).startRetirement(life, who.age, time + 1, share * pensionsOf(cohort, terms, 1));
    pensioners.add("retired", who, terms.lumpSumShare < 1 ? share * heads : 0);
    if (terms.conversion === undefined) return;
    addForm(lumpSums, cohort.savings, share * terms.lumpSumShare);
    lumpSums[termAt(0)] += share * excess;
    addForm(converted.savings, cohort.savings, share);
    levels.forEach((level, index) => {
      converted.amounts[index] += share * terms.annuity * pensionsOf(cohort, terms, level);
    });
  }

  private work(cohort: Cohort): void {
    const { rules, time, calendarYear } = this.setting;
    const { who } = cohort;
    const life = rules.lifeOf(who, time);
    const step = careerStep(life, this.outlookOf(life), who.age, calendarYear);
    const { growth, chances, retirement } = step;
    const total = cohort.total();
    const credits = total.salary * growth.creditRate;
    this.flows.salaries += total.salary;
    this.flows.creditsAtMidYear += ((1 - chances.stays) * credits) / 2;
    this.flows.creditsAtEnd += chances.stays * credits;
    this.payLeavers(cohort, life, step, total);
    this.startClaims(cohort, life, step, total);
    if (valuesSavingsOfDisabled(life.all.plan)) this.keepSavings(cohort, life, step, total);

    const rollInto = (next: Cohort, share: number, rise: CareerGrowth) => {
      for (const [band, sums] of cohort.peers) {
        const into = next.band(band);
        addAmounts(into, amountsAYearOn(sums, rise), share);
        into.heads += share * sums.heads;
        into.excess += share * sums.excess * (1 + growth.interest);
      }
      addForm(next.savings, cohort.savings, share * (1 + growth.interest));
      next.savings[termAt(time + 1)] += share * credits;
      return next;
    };
    const { stays, retiringShare } = chances;
    if (retirement !== undefined)
      this.retire(rollInto(new Cohort(aYearOlder(who), time + 1), stays, { ...growth, salaryGrowth: 0 }), life, retirement, retiringShare);
    if (stays * (1 - retiringShare) > 0)
      rollInto(this.actives.of(aYearOlder(who)), stays * (1 - retiringShare), growth);
  }

  /** Adds M. The savings of a defined-benefit plan earn j on every path. */
  private addMidYearSavings(form: Form, cohort: Cohort, life: Generation, step: CareerStep, total: Sums, times: number) {
    const follows = life.all.plan.type === "savings";
    form[FIXED] += times * midYearSavings(follows ? { ...total, savings: 0 } : total, step.growth);
    if (follows) addForm(form, cohort.savings, times * Math.sqrt(1 + step.growth.interest));
  }

  /** A reserve above the savings is paid too. In a savings plan no claim needs it, so it is paid on any exit. */
  private payLeavers(cohort: Cohort, life: Generation, step: CareerStep, total: Sums): void {
    const { leavers } = this.flows;
    const { leaves, stays } = step.chances;
    const halfYear = Math.sqrt(1 + step.growth.interest);
    this.addMidYearSavings(leavers, cohort, life, step, total, leaves);
    if (life.all.plan.type === "savings") leavers[termAt(0)] += (1 - stays) * total.excess * halfYear;
    else if (leaves > 0)
      leavers[FIXED] += leaves * (definedBenefitReserve(life, step.age, cohort.peers.values()) - total.savings) * halfYear;
  }

  private startClaims(cohort: Cohort, life: Generation, step: CareerStep, total: Sums): void {
    const { time, pensioners } = this.setting;
    const { claims, riskContributions } = this.flows;
    const { who } = cohort;
    const { dies, becomesDisabled, stays } = step.chances;
    const { death, disability } = step.events;
    const deferred = disability.perOldAgePension > 0 ? total.oldAgePension : 0;
    const runOff = this.starts.claims.of(who);
    runOff.startSurvivors(life, who.age, time, dies * total.disabilityPension, dies * total.salary);
    if (becomesDisabled > 0)
      runOff.startDisability(life, who.age, time, becomesDisabled * total.disabilityPension, becomesDisabled * deferred);
    pensioners.addSpouses(life, RETIRED_COLUMNS, who, dies * total.heads);
    pensioners.add("disabled", aYearOlder(who), becomesDisabled * total.heads);

    const beyondSavings = dies * valueOfEvent(death, total, 0) + becomesDisabled * valueOfEvent(disability, total, 0);
    // The waived credits stay in the fund, as do the savings that a disabled member keeps.
    claims[FIXED] += beyondSavings - becomesDisabled * disability.perSalary * total.salary;
    this.addMidYearSavings(claims, cohort, life, step, total, dies * death.perMidYearSavings);

    const rate = riskRateOf(life);
    if (rate !== "exact") {
      riskContributions[FIXED] += (rate * total.salary * (1 + stays)) / 2;
      return;
    }
    const ofSavings = dies * (death.perMidYearSavings - 1) + becomesDisabled * (disability.perMidYearSavings - 1);
    riskContributions[FIXED] += beyondSavings;
    this.addMidYearSavings(riskContributions, cohort, life, step, total, ofSavings);
  }

  /** The newly disabled keep M, and get the rest of this year's waived credits. Their salaries stay level from now on. */
  private keepSavings(cohort: Cohort, life: Generation, step: CareerStep, total: Sums): void {
    const { time } = this.setting;
    const { age, growth, events } = step;
    const share = step.chances.becomesDisabled;
    if (share === 0) return;
    const waived =
      events.disability.perSalary / life.all.halfYearDiscount(time + 0.5) - life.disabled.waivedCredits(age + 1);
    const creditRate = (growth.creditRate / 2) * Math.sqrt(1 + growth.interest) + waived;
    this.rollDisabled(cohort, life, { ...growth, creditRate }, share, 0, total);
  }

  /** The waived credits are paid in like a pension, with α and β. The savings of those who die are released. */
  private stayDisabled(cohort: Cohort): void {
    const { rules, time, calendarYear } = this.setting;
    const { who } = cohort;
    const life = rules.lifeOf(who, time);
    const { payments, credit, assumptions } = life.all;
    const growth = careerGrowth(assumptions, this.ofSavingsPlans, calendarYear - who.birthYear);
    const dies = life.rates.death("q_disabled", who.age);
    const total = cohort.total();
    const atStart = payments.atStart * credit(who.age);
    if (riskRateOf(life) === "exact") {
      const released = dies * Math.sqrt(1 + growth.interest);
      addForm(this.flows.riskContributions, cohort.savings, -released);
      this.flows.riskContributions[termAt(time)] -= released * atStart * total.salary;
    }
    this.rollDisabled(cohort, life, { ...growth, creditRate: payments.atEnd * credit(who.age) }, 1 - dies, atStart, total);
  }

  /** @param atStart The credit rate of the year's start; that of its end is the growth's. */
  private rollDisabled(cohort: Cohort, life: Generation, growth: CareerGrowth, share: number, atStart: number, total: Sums) {
    const { time } = this.setting;
    const who = aYearOlder(cohort.who);
    const retires = who.age >= life.retirementAge;
    const next = retires ? new Cohort(who, time + 1) : this.disabled.of(who);
    const earned = atStart * (1 + growth.interest);
    const level = { ...growth, salaryGrowth: 0, creditRate: earned + growth.creditRate };
    for (const [band, sums] of cohort.peers) addAmounts(next.band(band), amountsAYearOn(sums, level), share);
    addForm(next.savings, cohort.savings, share * (1 + growth.interest));
    next.savings[termAt(time)] += share * earned * total.salary;
    next.savings[termAt(time + 1)] += share * growth.creditRate * total.salary;
    if (retires) this.retire(next, life, retirementAt(life, this.ofSavingsPlans, who.age), 1);
  }
}

/** The yearly pensions of a cohort whose savings are `level` times the plain forecast's. */
function pensionsOf({ peers }: Cohort, terms: Retirement, level: number): number {
  let pensions = 0;
  for (const { savings, bvgSavings, oldAgePension } of peers.values())
    pensions += retirementPension(terms, level * savings, bvgSavings, oldAgePension);
  return pensions;
}

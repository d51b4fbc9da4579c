import type { Generation } from "../../factors/generation.ts";
import { RETIRED_COLUMNS } from "../../factors/pensioner-values.ts";
import { valuesSavingsOfDisabled } from "../../plan/plan.ts";
import { careerGrowth, midYearSavings } from "../career/amounts.ts";
import { type CareerStep, careerStep } from "../career/career.ts";
import { type Retirement, retirementAt, valueOfEvent } from "../career/events.ts";
import type { CareerOutlook } from "../keys.ts";
import type { Cohort } from "./cohort.ts";
import { addForm, FIXED, type Form, termAt } from "./forms.ts";
import type { PensionerCount } from "./pensioner-count.ts";
import { Starts } from "./pensions.ts";
import type { Rules } from "./rules.ts";
import type { Who } from "./who.ts";
import type { Population } from "./year-end.ts";
import { noFlows, type YearFlows } from "./year-flows.ts";

export interface YearSetting extends Population {
  readonly pensioners: PensionerCount;
  readonly rules: Rules;
  readonly outlook: CareerOutlook;
  /** The plain forecast's interest on the savings of savings plans, where it follows the coverage ratio. */
  readonly credited: number | undefined;
  /** The one that this year opens. */
  readonly calendarYear: number;
  /** The multiples of the savings for which pensions are wanted. */
  readonly levels: readonly number[];
}

/** Actives, before their amounts are rolled. */
interface AtWork {
  readonly cohort: Cohort;
  readonly life: Generation;
  readonly step: CareerStep;
}

const aYearOlder = (who: Who): Who => ({ ...who, age: who.age + 1 });
const isSavingsPlan = ({ all }: Generation) => all.plan.type === "savings";

/** A plan that states no risk contributions gets exactly what its claims cost. A defined benefit's reserve holds the risks already. */
function riskRateOf(life: Generation): number | "exact" {
  const { employee, employer } = life.all.plan.riskContributions ?? {};
  if (employee === undefined && employer === undefined) return isSavingsPlan(life) ? "exact" : 0;
  return (employee ?? 0) + (employer ?? 0);
}

/** Adds M. The savings of a defined-benefit plan earn j on every path. */
function addMidYearSavings(form: Form, { cohort, life, step: { growth } }: AtWork, times: number): void {
  const follows = isSavingsPlan(life);
  form[FIXED] += times * midYearSavings(follows ? { ...cohort.total, savings: 0 } : cohort.total, growth);
  if (follows) addForm(form, cohort.savings, times * Math.sqrt(1 + growth.interest));
}

/** Takes all who have savings through one year, and books what that pays and which pensions it starts. */
export class FundYear {
  private readonly flows: YearFlows;
  private readonly setting: YearSetting;
  /** The years from the valuation to this year's start. */
  private readonly time: number;
  private readonly ofSavingsPlans: CareerOutlook;
  private readonly starts: Record<"atOnce" | "claims" | "converted" | "defined", Starts>;

  constructor(setting: YearSetting) {
    const { rules, outlook, credited, levels, actives } = setting;
    this.setting = setting;
    this.time = actives.time;
    this.ofSavingsPlans = credited === undefined ? outlook : { ...outlook, creditedInterest: credited };
    this.flows = noFlows(this.time, levels.length);
    const starts = () => new Starts(rules);
    this.starts = { atOnce: starts(), claims: starts(), converted: starts(), defined: starts() };
  }

  run(): YearFlows {
    const { time, starts, flows } = this;
    const { rules, actives, disabled, pensions, pensioners } = this.setting;
    const isDue = ({ who }: Cohort, years: number) => who.age + years >= rules.lifeOf(who, time).retirementAge;
    for (const cohorts of [actives, disabled]) {
      for (const cohort of [...cohorts].filter((each) => isDue(each, 0))) {
        this.retireAtOnce(cohort, cohorts === actives);
        cohorts.remove(cohort);
      }
    }
    pensioners.advance(time);
    for (const cohort of disabled) this.stayDisabled(cohort);
    for (const cohort of actives) this.work(cohort);
    for (const cohort of [...disabled].filter((each) => isDue(each, 1))) {
      const life = rules.lifeOf(cohort.who, time);
      this.retire(cohort, life, retirementAt(life, this.ofSavingsPlans, life.retirementAge), 1);
      disabled.remove(cohort);
    }
    actives.growOlder();
    disabled.growOlder();

    const { interest } = rules.assumptions;
    const from = time + 1;
    pensions.add(starts.atOnce.finish(), { from: time }, interest);
    pensions.add(starts.converted.finish(), { from, term: termAt(from) }, interest);
    pensions.add(starts.defined.finish(), { from }, interest);
    // What a claim pays in its first half year is its value less the capital that is left at the year's end.
    const left = pensions.add(starts.claims.finish(), { from, listsChildren: true }, interest);
    flows.claims[FIXED] -= left * rules.generations[0].halfYearDiscount(time + 0.5);
    return flows;
  }

  private outlookOf(life: Generation): CareerOutlook {
    return isSavingsPlan(life) ? this.ofSavingsPlans : this.setting.outlook;
  }

  /** Their savings have earned nothing on any path yet: they are the valuation's, or have just been brought in. */
  private retireAtOnce(cohort: Cohort, areActives: boolean): void {
    const { time } = this;
    const { who, total } = cohort;
    const life = this.setting.rules.lifeOf(who, time);
    const terms = retirementAt(life, this.outlookOf(life), who.age);
    this.starts.atOnce.of(who).startRetirement(life, who.age, time, cohort.pensions(terms, 1));
    if (isSavingsPlan(life)) this.flows.lumpSumsAtStart += terms.lumpSumShare * total.savings + total.excess;
    if (areActives && terms.lumpSumShare < 1) this.setting.pensioners.add("retired", who, time, total.heads);
  }

  /** @param cohort With its amounts at the year's end, and still its age at the start. */
  private retire(cohort: Cohort, life: Generation, terms: Retirement, share: number): void {
    const { time } = this;
    const { levels, outlook } = this.setting;
    const { who } = cohort;
    const pensions = share * cohort.pensions(terms, 1);
    if (!isSavingsPlan(life)) {
      // Po is that of the last year worked.
      this.starts.defined.of(who).startRetirement(life, who.age + 1, time + 1, pensions / (1 + outlook.salaryGrowth));
      return;
    }
    this.starts.converted.of(who).startRetirement(life, who.age + 1, time + 1, pensions);
    const { lumpSums, converted } = this.flows;
    addForm(lumpSums, cohort.savings, share * terms.lumpSumShare);
    lumpSums[termAt(0)] += share * cohort.total.excess;
    addForm(converted.savings, cohort.savings, share);
    levels.forEach((level, index) => {
      converted.amounts[index] += share * terms.annuity * cohort.pensions(terms, level);
    });
  }

  private work(cohort: Cohort): void {
    const { time, flows } = this;
    const { rules, calendarYear, actives, pensioners } = this.setting;
    const { who, total } = cohort;
    const life = rules.lifeOf(who, time);
    const step = careerStep(life, this.outlookOf(life), who.age, calendarYear);
    const { growth, retirement } = step;
    const { stays, retiringShare } = step.chances;
    flows.salaries += total.salary;
    flows.creditsAtMidYear += ((1 - stays) * total.salary * growth.creditRate) / 2;
    flows.creditsAtEnd += stays * total.salary * growth.creditRate;
    const atWork = { cohort, life, step };
    this.payLeavers(atWork);
    this.startClaims(atWork);
    this.payForClaims(atWork);
    if (valuesSavingsOfDisabled(life.all.plan)) this.keepSavings(atWork);

    cohort.roll(cohort, growth, stays, time);
    if (retirement === undefined) return;
    this.retire(cohort, life, retirement, retiringShare);
    if (retirement.lumpSumShare < 1) pensioners.add("retired", aYearOlder(who), time + 1, retiringShare * cohort.heads);
    if (retiringShare === 1) actives.remove(cohort);
    else cohort.keep(1 - retiringShare);
  }

  /** A reserve above the savings is paid too. In a savings plan no claim needs it, so it is paid on any exit. */
  private payLeavers(atWork: AtWork): void {
    const { cohort, life, step } = atWork;
    const { leavers } = this.flows;
    const { leaves, stays } = step.chances;
    const halfYear = Math.sqrt(1 + step.growth.interest);
    addMidYearSavings(leavers, atWork, leaves);
    if (isSavingsPlan(life)) leavers[termAt(0)] += (1 - stays) * cohort.total.excess * halfYear;
    else if (leaves > 0) leavers[FIXED] += leaves * (cohort.prospectiveReserve(life) - cohort.total.savings) * halfYear;
  }

  private startClaims({ cohort: { who, total }, life, step }: AtWork): void {
    const { time } = this;
    const { pensioners } = this.setting;
    const { dies, becomesDisabled } = step.chances;
    const deferred = step.events.disability.perOldAgePension > 0 ? total.oldAgePension : 0;
    const runOff = this.starts.claims.of(who);
    runOff.startSurvivors(life, who.age, time, dies * total.disabilityPension, dies * total.salary);
    if (becomesDisabled > 0)
      runOff.startDisability(
        life,
        who.age,
        time,
        becomesDisabled * total.disabilityPension,
        becomesDisabled * deferred,
      );
    pensioners.addSpouses(life, RETIRED_COLUMNS, who.plan, who.age, time, dies * total.heads);
    pensioners.add("disabled", aYearOlder(who), time + 1, becomesDisabled * total.heads);
  }

  private payForClaims(atWork: AtWork): void {
    const { claims, riskContributions } = this.flows;
    const { total } = atWork.cohort;
    const { dies, becomesDisabled, stays } = atWork.step.chances;
    const { death, disability } = atWork.step.events;
    const beyondSavings = dies * valueOfEvent(death, total, 0) + becomesDisabled * valueOfEvent(disability, total, 0);
    // The waived credits stay in the fund, as do the savings that a disabled member keeps.
    claims[FIXED] += beyondSavings - becomesDisabled * disability.perSalary * total.salary;
    addMidYearSavings(claims, atWork, dies * death.perMidYearSavings);

    const rate = riskRateOf(atWork.life);
    if (rate !== "exact") {
      riskContributions[FIXED] += (rate * total.salary * (1 + stays)) / 2;
      return;
    }
    riskContributions[FIXED] += beyondSavings;
    const ofSavings = dies * (death.perMidYearSavings - 1) + becomesDisabled * (disability.perMidYearSavings - 1);
    addMidYearSavings(riskContributions, atWork, ofSavings);
  }

  /** The newly disabled keep M, and get the rest of this year's waived credits. Their salaries stay level from now on. */
  private keepSavings({ cohort, life, step: { age, growth, events, chances } }: AtWork): void {
    const { time } = this;
    if (chances.becomesDisabled === 0) return;
    const waived =
      events.disability.perSalary / life.all.halfYearDiscount(time + 0.5) - life.disabled.waivedCredits(age + 1);
    const creditRate = (growth.creditRate / 2) * Math.sqrt(1 + growth.interest) + waived;
    this.setting.disabled
      .of(cohort.who)
      .roll(cohort, { ...growth, creditRate, salaryGrowth: 0 }, chances.becomesDisabled, time);
  }

  /** The waived credits are paid in like a pension, with α and β. The savings of those who die are released. */
  private stayDisabled(cohort: Cohort): void {
    const { time } = this;
    const { who } = cohort;
    const life = this.setting.rules.lifeOf(who, time);
    const { payments, credit, assumptions } = life.all;
    const growth = careerGrowth(assumptions, this.ofSavingsPlans, this.setting.calendarYear - who.birthYear);
    const dies = life.rates.death("q_disabled", who.age);
    cohort.credit(payments.atStart * credit(who.age), time);
    if (riskRateOf(life) === "exact")
      addForm(this.flows.riskContributions, cohort.savings, -dies * Math.sqrt(1 + growth.interest));
    cohort.roll(cohort, { ...growth, creditRate: payments.atEnd * credit(who.age), salaryGrowth: 0 }, 1 - dies, time);
  }
}

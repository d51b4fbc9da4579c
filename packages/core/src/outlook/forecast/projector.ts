import type { Provision, ProvisionRule } from "../../fund/balance/provisions.ts";
import { ledgerOf } from "../../fund/cash-flows/cash-flows.ts";
import { PEER_SUMS, peersOf } from "../../fund/profile/peers.ts";
import { cellsByPlan, type Fund } from "../../fund/profile/profile.ts";
import { endOfMonth, instantOfDate, type Month } from "../../life/calendar.ts";
import type { Interest } from "../../life/interest.ts";
import { valuesSavingsOfDisabled } from "../../plan/plan.ts";
import type { PlannedChange } from "../forecast-keys.ts";
import type { Outlook } from "../keys.ts";
import { Cohorts } from "./cohorts.ts";
import { admitEntrants } from "./entrants.ts";
import { LEVELS, PLAIN_LEVEL, plainValueOf } from "./forms.ts";
import { FundYear } from "./fund-year.ts";
import { restateInsuredPensions } from "./insured-pensions.ts";
import { laterProvision, sumOfProvisions } from "./later-provisions.ts";
import type { Closing, Owed, ProjectedYear } from "./path.ts";
import { PensionerCount } from "./pensioner-count.ts";
import { Pensions } from "./pensions.ts";
import { Rules } from "./rules.ts";
import { waivedCreditsOf, yearEndOf } from "./year-end.ts";

/** A provision's rule, and its amount at the valuation. */
interface HeldProvision {
  readonly rule: ProvisionRule;
  readonly opening: number;
}

/** Rolls a fund's members and obligations forward, a year at a time. It knows nothing of the assets. */
export class Projector {
  readonly pensioners: PensionerCount;
  /** What entrants are like. */
  readonly models = new Cohorts(0);
  readonly actives: Cohorts;
  rules: Rules;
  private readonly disabled: Cohorts;
  private provisions: readonly HeldProvision[];
  private readonly pensions: Pensions;
  private readonly outlook: Outlook;
  private readonly instant: Month;
  private readonly levels: readonly number[];
  private readonly opening: { readonly actives: number; readonly salaries: number };

  constructor(
    fund: Fund,
    rules: readonly ProvisionRule[],
    provisions: readonly Provision[],
    outlook: Outlook,
    years: number,
  ) {
    const { assumptions } = fund;
    this.outlook = outlook;
    this.rules = new Rules(assumptions);
    this.pensioners = new PensionerCount(this.rules);
    this.actives = new Cohorts(years);
    this.disabled = new Cohorts(years);
    this.instant = instantOfDate(assumptions.date);
    this.levels = outlook.crediting === undefined ? PLAIN_LEVEL : LEVELS;
    this.provisions = rules.map((rule, index) => ({ rule, opening: provisions[index].amount }));
    this.pensions = new Pensions(outlook.pensionIncrease);
    this.takeMembers(fund);
    this.opening = { actives: this.actives.sum("heads"), salaries: this.actives.sum("salary") };

    const own = cellsByPlan(fund).map((cells) => cells.filter(({ cell }) => cell.kind !== "active" && !cell.isInsured));
    for (const listsChildren of [false, true]) {
      const cells = own.map((all) =>
        all.filter(({ cell }) => ["orphan", "child"].includes(cell.kind) === listsChildren),
      );
      this.pensions.add(ledgerOf(assumptions, cells), { from: 0, listsChildren }, assumptions.interest);
    }
  }

  change(change: PlannedChange): void {
    const before = this.rules;
    this.rules = before.after(change);
    this.provisions = this.provisions.filter(({ rule }) => !change.releases?.some((name) => name === rule.name));
    if (change.plan === undefined) return;
    for (const cohorts of [this.actives, this.models])
      restateInsuredPensions(cohorts, before, this.rules, this.instant);
  }

  /** @param credited The interest on savings, where it follows the coverage ratio. */
  advance(credited: number | undefined): ProjectedYear {
    const { rules, outlook, levels, actives, disabled, pensions, pensioners } = this;
    const { time } = actives;
    const calendarYear = Math.floor(this.instant / 12) + time;
    const population = { actives, disabled, pensions, pensioners };
    const flows = new FundYear({ ...population, rules, outlook, credited, calendarYear, levels }).run();

    const { headCount = 0, salaryGrowth } = outlook;
    if (headCount !== "closed") {
      const wanted = this.opening.actives * (1 + headCount) ** actives.time - actives.sum("heads");
      flows.entrants = admitEntrants(actives, this.models, wanted, (1 + salaryGrowth) ** actives.time, rules);
    }
    return { credited, flows, pensions: pensions.paymentsOfYear(time), closing: this.closing() };
  }

  /** What the pensioners' capital would rise by now, at another interest. */
  riseOfPensionersAt(interest: Interest): number {
    const { pensions, disabled } = this;
    const capitalUnder = (rules: Rules) =>
      plainValueOf(pensions.capitalAt(disabled.time, rules.assumptions.interest).total) +
      waivedCreditsOf(disabled, rules);
    return capitalUnder(this.rules.at(interest)) - capitalUnder(this.rules);
  }

  /** The obligations as they stand, under the rules in force. */
  closing(): Closing {
    const [interest] = this.provisions.flatMap(({ rule }) => (rule.type === "interest-cut" ? [rule.interest] : []));
    return {
      ...this.owedUnder(this.rules),
      planned: interest === undefined ? undefined : this.owedUnder(this.rules.at(interest)),
    };
  }

  private owedUnder(rules: Rules): Owed {
    const { actives, disabled, pensions, levels } = this;
    const [lossesFrom] = this.provisions.flatMap(({ rule }) =>
      rule.type === "conversion-losses" ? [rule.fromAge] : [],
    );
    const capital = yearEndOf({ actives, disabled, pensions }, rules, { levels, lossesFrom });
    const fund = {
      assumptions: { ...rules.assumptions, date: endOfMonth(this.instant + 12 * actives.time - 1) },
      pensions: capital.pensions,
      passiveCapital: plainValueOf(capital.passiveSavings) + capital.waivedCredits,
      adultPensioners: this.pensioners.heads,
      salaries: actives.sum("salary"),
      openingSalaries: this.opening.salaries,
    };
    const provisions = this.provisions.map(({ rule, opening }) => laterProvision(rule, fund, opening));
    return { capital, provisions: sumOfProvisions(provisions) };
  }

  private takeMembers({ assumptions, profile }: Fund): void {
    if (profile.peers.size === 0 && profile.sums.actives + profile.sums.adults > 0)
      throw new RangeError("the fund's profile was not gathered for a forecast");
    for (const [plan, ofPlan] of profile.peers) {
      for (const { cell, peers } of peersOf(ofPlan, Math.floor(this.instant / 12))) {
        const { kind, sex, birthYear, age, isEarly } = cell;
        const who = { plan, sex, birthYear, age, isEarly };
        const keepsSavings =
          kind === "account" || (kind === "disabled" && valuesSavingsOfDisabled(assumptions.plans[plan]));
        const cohort = kind === "active" ? this.actives.of(who) : keepsSavings ? this.disabled.of(who) : undefined;
        for (const { band, isYoung, at } of peers) {
          cohort?.addPeers(band, ofPlan.amounts, at);
          if (isYoung) this.models.of(who).addPeers(band, ofPlan.amounts, at);
          if (kind !== "active") this.pensioners.add(kind, who, 0, ofPlan.amounts[at + PEER_SUMS.indexOf("heads")]);
        }
      }
    }
  }
}

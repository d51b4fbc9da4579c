import { type Generation, generationsFor } from "../../factors/generation.ts";
import { Generations } from "../../factors/generations.ts";
import type { Interest } from "../../life/interest.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import type { PlannedChange } from "../forecast-keys.ts";
import { changedPlans } from "./changed-plans.ts";
import type { Who } from "./who.ts";

/** The plans and the technical interest that are in force, with their factors. */
export class Rules {
  readonly assumptions: Assumptions;
  /** For each plan. */
  readonly generations: readonly Generations[];
  private atOtherInterest: Rules | undefined;

  constructor(assumptions: Assumptions, similar?: Rules) {
    this.assumptions = assumptions;
    this.generations = assumptions.plans.map(
      (plan, index) => new Generations({ ...assumptions, plan }, similar?.generations[index]),
    );
  }

  after(change: PlannedChange): Rules {
    const { plans, interest } = this.assumptions;
    return new Rules(
      { ...this.assumptions, plans: changedPlans(plans, change), interest: change.interest ?? interest },
      this,
    );
  }

  at(interest: Interest): Rules {
    if (this.atOtherInterest?.assumptions.interest !== interest)
      this.atOtherInterest = new Rules({ ...this.assumptions, interest }, this);
    return this.atOtherInterest;
  }

  /** @param time The years since the valuation, at which they have that age. */
  lifeOf(who: Who, time: number): Generation {
    return generationsFor(this.generations[who.plan], who).of(who.sex, who.birthYear, who.age - time);
  }
}

import type { Cohorts } from "./cohorts.ts";
import { termAt } from "./forms.ts";
import type { Rules } from "./rules.ts";

/**
 * Adds entrants who are like the models by plan, sex and age, and returns the francs that they bring: their savings, or in
 * a defined-benefit plan their reserve, since its pensions are those of a full career.
 *
 * @param models The valuation's young actives.
 * @param rise What their amounts have grown by since then, as a factor.
 */
export function admitEntrants(actives: Cohorts, models: Cohorts, heads: number, rise: number, rules: Rules): number {
  const { time } = actives;
  const share = heads / models.sum("heads");
  if (!(share > 0 && Number.isFinite(share))) return 0;
  let brought = 0;
  for (const model of models) {
    const cohort = actives.of({ ...model.who, birthYear: model.who.birthYear + time });
    const life = rules.lifeOf(cohort.who, time);
    const isSavingsPlan = life.all.plan.type === "savings";
    const savings = share * rise * model.total.savings;
    cohort.addLike(model, share, rise, !isSavingsPlan);
    cohort.savings[termAt(time)] += savings;
    brought += isSavingsPlan ? savings : share * rise * model.prospectiveReserve(life);
  }
  return brought;
}

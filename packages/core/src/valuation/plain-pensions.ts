// Po and Pd of the actives who have no shadow account. Both are then rate·(savings·growth + salary·credits), so six
// numbers side by side serve a sex and a month of birth. Reaching them through `PensionTerms` instead slows a large
// valuation by a tenth. A test holds this to `oldAgePensionOf` and `disabilityPensionOf`.
import { SEXES } from "../basis/basis.ts";
import { AMOUNTS } from "../factors/cell-factors.ts";
import { KeyIndex, NOT_FOUND } from "../factors/key-index.ts";
import type { Month } from "../life/calendar.ts";
import { planTerms } from "../plan/insured-pensions.ts";
import type { Plan } from "../plan/plan.ts";

const [PENSION, OLD_AGE_PENSION, SALARY, SAVINGS] = AMOUNTS.keys();
const WIDTH = 6;

const ofSalary = (rate: number) => [rate, 0, 1];

function coefficientsOf(plan: Plan, sex: number, birthMonth: Month, instant: Month): number[] {
  const { rate } = plan.disability;
  if (plan.type !== "savings") return [...ofSalary(plan.pensionRate), ...ofSalary(rate ?? plan.pensionRate)];
  const { ofOldAge, projection, atRetirement, disabilityProjection } = planTerms(plan, SEXES[sex], birthMonth, instant);
  const disability =
    rate === undefined
      ? [atRetirement.rate, disabilityProjection.growth, disabilityProjection.creditsWithInterest]
      : ofSalary(rate);
  return [ofOldAge.rate, projection.growth, projection.creditsWithInterest].concat(disability);
}

export class PlainPensions {
  private readonly plan: Plan;
  private readonly instant: Month;
  private readonly cap: number | undefined;
  private readonly known = new KeyIndex();
  private table = new Float64Array(2048 * WIDTH);

  constructor(plan: Plan, instant: Month) {
    this.plan = plan;
    this.instant = instant;
    this.cap = plan.disability.rate === undefined ? plan.disability.cap : undefined;
  }

  /** Sets both pensions in `amounts`, from the salary and the savings there. */
  fill(amounts: Float64Array, sex: number, birthMonth: Month): void {
    const index = this.known.indexOf(2 * birthMonth + sex);
    const at = WIDTH * (index === NOT_FOUND ? this.add(sex, birthMonth) : index);
    const { table, cap } = this;
    const salary = amounts[SALARY];
    const savings = amounts[SAVINGS];
    amounts[OLD_AGE_PENSION] = table[at] * (savings * table[at + 1] + salary * table[at + 2]);
    amounts[PENSION] = table[at + 3] * (savings * table[at + 4] + salary * table[at + 5]);
    if (cap !== undefined) amounts[PENSION] = Math.min(amounts[PENSION], cap * salary);
  }

  private add(sex: number, birthMonth: Month): number {
    const coefficients = coefficientsOf(this.plan, sex, birthMonth, this.instant);
    const index = this.known.add(2 * birthMonth + sex);
    if (WIDTH * index === this.table.length) {
      const full = this.table;
      this.table = new Float64Array(2 * full.length);
      this.table.set(full);
    }
    this.table.set(coefficients, WIDTH * index);
    return index;
  }
}

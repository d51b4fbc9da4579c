import type { GenerationRates } from "../basis/generation-rates.ts";
import { presentValues } from "../life/present-values.ts";
import { risesUntil } from "../life/rises.ts";
import { childrenAtBirthday } from "./entitled-children.ts";
import type { DisabledValues, Generation, PensionerValues } from "./generation.ts";

/** The columns of the basis that a pensioner of some age is on. */
export interface PensionerColumns {
  readonly death: "q" | "q_disabled";
  readonly married: "married" | "married_disabled";
  readonly children: "children" | "children_disabled";
}

export const RETIRED_COLUMNS: PensionerColumns = { death: "q", married: "married", children: "children" };
export const DISABLED_COLUMNS: PensionerColumns = {
  death: "q_disabled",
  married: "married_disabled",
  children: "children_disabled",
};

/** From s on, the disabled are on the columns of the retired. */
export function columnsOfDisabled({ retirementAge }: Generation, age: number): PensionerColumns {
  return age < retirementAge ? DISABLED_COLUMNS : RETIRED_COLUMNS;
}

/** The first age at which a disability pension is no longer paid. */
export function endOfDisability({ all, rates, retirementAge }: Generation): number {
  return Math.min(
    all.plan.disability.term === "temporary" ? retirementAge : Number.POSITIVE_INFINITY,
    rates.lastAge + 1,
  );
}

/** The children who draw a pension for a year: k̄ of the disabled below s, else k. M. Chuard (1988). */
export function childrenInPayment(rates: GenerationRates, columns: PensionerColumns, age: number): number {
  if (columns === RETIRED_COLUMNS) return rates.rate("children", age);
  return childrenAtBirthday((at) => rates.rate("children_disabled", at), rates.firstAge, age);
}

/** Each of the four follows X(x) = this year's term + v·p·X(x+1). A widow's waiting time starts at the death. */
export function retiredValues(life: Generation): PensionerValues {
  const { rates } = life;
  const survival = (age: number) => 1 - rates.death("q", age);
  const claim = (age: number) => life.midYearDiscount(age) * rates.death("q", age);
  const values = (term: (age: number) => number) =>
    presentValues({ endAge: rates.lastAge + 1, term, carry: (age) => life.discount(age) * survival(age) });
  return {
    own: values((age) => life.yearOfPension(age, survival(age))),
    spouse: values((age) => claim(age) * life.spouseClaim("married", age, life.all.plan.indexation.waitingYears)),
    orphans: values((age) => claim(age) * life.level.childClaim("children", age, 1)),
    children: values((age) => rates.rate("children", age) * life.yearOfPension(age, survival(age))),
  };
}

/**
 * Deprez (1985). A pension in payment does not end by reactivation, in either model: that is the prudent side.
 * The widow inherits the pension's rises and its waiting time.
 */
export function disabledValues(life: Generation): DisabledValues {
  const { rates, retirementAge } = life;
  const { plan, credit } = life.all;
  const columns = (age: number) => columnsOfDisabled(life, age);
  const death = (age: number) => rates.death(columns(age).death, age);
  const year = (age: number) => life.yearOfPension(age, 1 - death(age));
  const claim = (age: number) => life.midYearDiscount(age) * death(age);
  const carry = (age: number) => life.discount(age) * (1 - death(age));
  const rises = risesUntil(plan.indexation, retirementAge);
  const toRetirement = Math.min(retirementAge, rates.lastAge + 1);
  const endAge = endOfDisability(life);
  return {
    own: presentValues({ endAge, carry, rises, term: year }),
    spouse: presentValues({
      endAge,
      carry,
      rises,
      term: (age, yearsToRise) => claim(age) * life.spouseClaim(columns(age).married, age, yearsToRise),
    }),
    orphans: presentValues({
      endAge,
      carry,
      term: (age) => claim(age) * life.level.childClaim(columns(age).children, age, 1),
    }),
    children: presentValues({ endAge, carry, term: (age) => childrenInPayment(rates, columns(age), age) * year(age) }),
    waivedCredits: presentValues({ endAge: toRetirement, carry, term: (age) => credit(age) * year(age) }),
    endowment: presentValues({ endAge: retirementAge, carry, term: () => 0, endValue: 1 }),
  };
}

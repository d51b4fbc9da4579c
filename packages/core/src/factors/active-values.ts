import type { ByAge } from "../life/present-values.ts";
import { type Transitions, transitionsOf } from "../life/transitions.ts";
import { type TwoStatePayments, twoStateValues, type WorkingLife } from "../life/two-state-values.ts";
import type { ActiveValues, Generation, PensionerValues } from "./generation.ts";
import { childrenInPayment, DISABLED_COLUMNS } from "./pensioner-values.ts";

/** The generation's years to s, in the model that is assumed. */
export function workingLife(life: Generation): WorkingLife {
  const { model } = life.all.assumptions;
  const years: Transitions[] = new Array(life.retirementAge);
  return {
    retirementAge: life.retirementAge,
    discount: (age) => life.discount(age),
    transitions: (age) => {
      years[age] ??= transitionsOf(life.rates[model](age));
      return years[age];
    },
  };
}

/** Each year's terms of the sums over the cohort [x₀]x, for one active and for one disabled member. */
function paymentsBeforeRetirement(life: Generation): Record<keyof PensionerValues, TwoStatePayments> {
  const { rates } = life;
  const atYearEnd = (age: number) => life.all.payments.atEnd * life.discount(age);
  return {
    own: {
      active: (age, year) => atYearEnd(age) * year.becomesDisabled,
      disabled: (age, year) => life.yearOfPension(age, year.staysDisabled),
    },
    spouse: {
      active: (age, year) => life.midYearDiscount(age) * year.activeDies * life.spouseClaim("married", age, 1),
      disabled: (age, year) =>
        life.midYearDiscount(age) * year.disabledDies * life.spouseClaim("married_disabled", age, 1),
    },
    orphans: {
      active: (age, year) => life.midYearDiscount(age) * year.activeDies * life.childClaim("children", age, 1),
      disabled: (age, year) =>
        life.midYearDiscount(age) * year.disabledDies * life.childClaim("children_disabled", age, 1),
    },
    // M. Chuard (1988), eq. 7 and 9.
    children: {
      active: (age, year) => atYearEnd(age) * year.becomesDisabled * rates.rate("children_disabled", age),
      disabled: (age, year) =>
        childrenInPayment(rates, DISABLED_COLUMNS, age) * life.yearOfPension(age, year.staysDisabled),
    },
  };
}

function forEachPension(valuesOf: (pension: keyof PensionerValues) => ByAge): PensionerValues {
  return {
    own: valuesOf("own"),
    spouse: valuesOf("spouse"),
    orphans: valuesOf("orphans"),
    children: valuesOf("children"),
  };
}

/** All claims are level. At s the disabled keep Pd if it is lifelong, and otherwise retire on Po like the actives. */
export function activeValues(generation: Generation): ActiveValues {
  const life = generation.level;
  const years = workingLife(life);
  const { payments, credit, plan } = life.all;
  const isLifelong = plan.disability.term === "lifelong";
  const beforeRetirement = paymentsBeforeRetirement(life);
  const atRetirement = (pension: keyof PensionerValues) => life.retired[pension](life.retirementAge);
  const salaryShares: Partial<Record<keyof PensionerValues, number>> = {
    spouse: plan.spouse.ofSalary,
    orphans: plan.children.ofSalary,
  };
  const ofSalary = (pension: "spouse" | "orphans") => {
    const share = salaryShares[pension];
    if (share === undefined) return undefined;
    const value = twoStateValues(years, { active: beforeRetirement[pension].active });
    return (age: number) => share * value(age);
  };
  return {
    ofSalary: { spouse: ofSalary("spouse"), orphans: ofSalary("orphans") },
    ofDisabilityPension: forEachPension((pension) =>
      twoStateValues(years, {
        active: salaryShares[pension] === undefined ? beforeRetirement[pension].active : undefined,
        disabled: beforeRetirement[pension].disabled,
        disabledAtRetirement: isLifelong ? atRetirement(pension) : 0,
      }),
    ),
    ofOldAgePension: forEachPension((pension) =>
      twoStateValues(years, {
        activeAtRetirement: atRetirement(pension),
        disabledAtRetirement: isLifelong ? 0 : atRetirement(pension),
      }),
    ),
    contributions: twoStateValues(years, {
      active: (age, year) => credit(age) * life.yearOfPension(age, year.staysActive),
      disabled: (age, year) => credit(age) * payments.atEnd * life.discount(age) * year.reactivates,
    }),
  };
}

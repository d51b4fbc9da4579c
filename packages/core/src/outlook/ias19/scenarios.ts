import { SEXES } from "../../basis/basis.ts";
import { GenerationRates } from "../../basis/generation-rates.ts";
import { parseIsoDate, yearOf } from "../../life/calendar.ts";
import { shiftInterest } from "../../life/interest.ts";
import { rootBetween } from "../../life/roots.ts";
import type { Plan } from "../../plan/plan.ts";
import { InputError } from "../../problem.ts";
import type { Outlook } from "../keys.ts";
import type { Ias19Assumptions } from "./assumptions.ts";

const STEP = 0.005;
const AGE_OF_EXPECTANCY = 65;
const MORTALITY_FACTORS = [0.3, 3] as const;

type Signed<Name extends string, Step extends string> = `${Name}${"-" | "+"}${Step}`;
export type Ias19ScenarioName =
  | Signed<"discount" | "credited-interest" | "salary-growth" | "pension-increase", "0.5%">
  | Signed<"life-expectancy", "1">;

/** One assumption changed. Each shift is added to its rate. */
export interface Ias19Scenario {
  readonly name: Ias19ScenarioName;
  readonly discount?: number;
  readonly pensionIncrease?: number;
  /** On all death rates. */
  readonly mortalityFactor?: number;
  readonly creditedInterest?: number;
  readonly salaryGrowth?: number;
}

/** Whether it changes how the accounts grow. Every other scenario changes what the events are worth. */
export function movesAccounts({ creditedInterest, salaryGrowth }: Ias19Scenario): boolean {
  return creditedInterest !== undefined || salaryGrowth !== undefined;
}

/** The assumptions of a scenario that leaves the accounts as they are. */
export function assumptionsIn(scenario: Ias19Scenario, base: Ias19Assumptions): Ias19Assumptions {
  const { discount = 0, pensionIncrease = 0, mortalityFactor = 1 } = scenario;
  return {
    ...base,
    discount: shiftInterest(base.discount, discount),
    mortalityFactor: (base.mortalityFactor ?? 1) * mortalityFactor,
    outlook: { ...base.outlook, pensionIncrease: base.outlook.pensionIncrease + pensionIncrease },
  };
}

/** One plan's outlook in a scenario that moves the accounts. */
export function outlookIn(
  { creditedInterest = 0, salaryGrowth = 0 }: Ias19Scenario,
  base: Outlook,
  plan: Plan,
): Outlook {
  return {
    ...base,
    creditedInterest: (base.creditedInterest ?? plan.savingsInterest) + creditedInterest,
    salaryGrowth: base.salaryGrowth + salaryGrowth,
  };
}

export interface LifeExpectancy {
  readonly sex: (typeof SEXES)[number];
  /** The complete expectation at 65, of someone who is 65 at the valuation. */
  readonly years: number;
}

/** For each sex whose rates the basis has from 65 on. */
export function lifeExpectancies(assumptions: Ias19Assumptions, factor = 1): LifeExpectancy[] {
  const biometrics = { ...assumptions, mortalityFactor: (assumptions.mortalityFactor ?? 1) * factor };
  const birthYear = yearOf(parseIsoDate(assumptions.date)) - AGE_OF_EXPECTANCY;
  return SEXES.flatMap((sex) => {
    try {
      const rates = new GenerationRates(biometrics, sex, birthYear);
      let years = 0.5;
      for (let age = AGE_OF_EXPECTANCY, alive = 1; alive > 0; age++) {
        alive *= 1 - rates.death("q", age);
        years += alive;
      }
      return [{ sex, years }];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** The factor on the death rates that adds `years` to the life expectancy at 65, in the mean of the sexes. */
function factorFor(assumptions: Ias19Assumptions, years: number): number | undefined {
  const meanWith = (factor: number) =>
    lifeExpectancies(assumptions, factor).reduce((sum, each, _, all) => sum + each.years / all.length, 0);
  const target = meanWith(1) + years;
  return rootBetween(...MORTALITY_FACTORS, (factor) => meanWith(factor) - target);
}

/** Pensions in payment cannot be cut, so their increases are lowered only where enough is assumed. */
export function ias19Scenarios(assumptions: Ias19Assumptions): Ias19Scenario[] {
  const both = <Name extends string>(name: Name, key: keyof Ias19Scenario) =>
    [
      { name: `${name}-0.5%`, [key]: -STEP },
      { name: `${name}+0.5%`, [key]: STEP },
    ] as const;
  const ofLife = (name: Ias19ScenarioName, years: number) => {
    const mortalityFactor = factorFor(assumptions, years);
    return mortalityFactor === undefined ? [] : [{ name, mortalityFactor }];
  };
  return [
    ...both("discount", "discount"),
    ...both("credited-interest", "creditedInterest"),
    ...both("salary-growth", "salaryGrowth"),
    ...both("pension-increase", "pensionIncrease").slice(assumptions.outlook.pensionIncrease >= STEP ? 0 : 1),
    ...ofLife("life-expectancy-1", -1),
    ...ofLife("life-expectancy+1", 1),
  ];
}

/**
 * Whether each member must be followed again. Otherwise the scenario only prices the same earned amounts anew, which
 * their sums by cell allow, unless a floor holds each member up.
 */
export function followsMembers(scenario: Ias19Scenario, { outlook }: Ias19Assumptions): boolean {
  return outlook.floor || movesAccounts(scenario);
}

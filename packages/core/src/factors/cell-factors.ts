import { reversionaryValue } from "../life/reversion.ts";
import type { Cell, Life } from "./cell.ts";
import type { AllGenerations, Generation, PensionerValues } from "./generation.ts";
import { generationsFor } from "./generation.ts";
import { type Risk, risksOfYear } from "./risk-premiums.ts";

/** The amounts that a member's values are linear in. An active's `pension` is the disability pension, Pd. */
export const AMOUNTS = ["pension", "oldAgePension", "salary", "savings"] as const;
export type Amount = (typeof AMOUNTS)[number];

export const BENEFITS = ["oldAge", "disability", "spouse", "orphan", "child"] as const;
export type Benefit = (typeof BENEFITS)[number];

export const VALUES = [...BENEFITS, "contributions", "premiumDeath", "premiumDisability"] as const;
export type Value = (typeof VALUES)[number];

type Factors = Partial<Record<Value, number>>;

/** What 1 franc of each amount adds to each value. Whatever is left out is 0. */
export type CellFactors = Partial<Record<Amount, Factors>>;

/** Adds `francs` times each factor to the sums from `at` on, in the order of VALUES. */
export function addFactors(sums: Float64Array, at: number, francs: number, factors: Factors): void {
  sums[at] += francs * (factors.oldAge ?? 0);
  sums[at + 1] += francs * (factors.disability ?? 0);
  sums[at + 2] += francs * (factors.spouse ?? 0);
  sums[at + 3] += francs * (factors.orphan ?? 0);
  sums[at + 4] += francs * (factors.child ?? 0);
  sums[at + 5] += francs * (factors.contributions ?? 0);
  sums[at + 6] += francs * (factors.premiumDeath ?? 0);
  sums[at + 7] += francs * (factors.premiumDisability ?? 0);
}

interface Cover {
  /** The column of the member's own pension. */
  readonly own: "oldAge" | "disability";
  readonly spouse: boolean;
  readonly children: boolean;
}

function pensionFactors({ plan }: AllGenerations, values: PensionerValues, cover: Cover, age: number, n = 1): Factors {
  const own = values.own(age, n);
  const factors: Factors = cover.own === "oldAge" ? { oldAge: own } : { disability: own };
  if (cover.spouse) factors.spouse = plan.spouse.rate * values.spouse(age, n);
  if (cover.children) {
    factors.orphan = plan.children.orphanRate * values.orphans(age);
    factors.child = plan.children.childRate * values.children(age);
  }
  return factors;
}

function pensionerCover({ plan }: AllGenerations, own: Cover["own"], spouse = true): Cover {
  return { own, spouse, children: plan.children.ofPensioners === "collective" };
}

function scaled(factors: Factors, by: number): Factors {
  return Object.fromEntries(Object.entries(factors).map(([value, factor]) => [value, factor * by]));
}

function disabledFactors(life: Generation, age: number, yearsToRise: number): CellFactors {
  const { all, disabled } = life;
  const pension = pensionFactors(all, disabled, pensionerCover(all, "disability"), age, yearsToRise);
  if (all.plan.disability.term === "lifelong") return { pension };
  if (all.plan.type === "savings") {
    return { pension, savings: { oldAge: 1 }, salary: { oldAge: disabled.waivedCredits(age) } };
  }
  const atRetirement = pensionFactors(all, life.retired, pensionerCover(all, "oldAge"), life.retirementAge);
  return { pension, oldAgePension: scaled(atRetirement, disabled.endowment(age)) };
}

export function activeFactors(life: Generation, age: number): CellFactors {
  const { all } = life;
  const fullCover = (own: Cover["own"]) => ({ own, spouse: true, children: true });
  if (age >= life.retirementAge)
    return { oldAgePension: pensionFactors(all, life.level.retired, fullCover("oldAge"), age) };

  const pension = pensionFactors(all, life.active.ofDisabilityPension, fullCover("disability"), age);
  const oldAgePension = pensionFactors(all, life.active.ofOldAgePension, fullCover("oldAge"), age);
  const { contributions, ofSalary } = life.active;
  const salary: Factors = { contributions: contributions(age) };
  if (ofSalary.spouse) salary.spouse = ofSalary.spouse(age);
  if (ofSalary.orphans) salary.orphan = ofSalary.orphans(age);
  if (all.plan.type !== "savings") return { pension, oldAgePension, salary };

  const { death, disability } = risksOfYear(life, age);
  const premiums = (per: keyof Risk) => ({
    premiumDeath: life.midYearDiscount(age) * death.probability * death[per],
    premiumDisability: life.midYearDiscount(age) * disability.probability * disability[per],
  });
  return {
    pension: Object.assign(pension, premiums("perDisabilityPension")),
    oldAgePension,
    salary: Object.assign(salary, premiums("perSalary")),
    savings: premiums("perSavings"),
  };
}

function coupleFactors(member: Generation, age: number, spouse: Life): CellFactors {
  const { all } = member;
  const survivor = all.of(spouse.sex, spouse.birthYear, spouse.age).rates;
  const reversion = reversionaryValue(
    (year) => member.rates.death("q", age + year),
    (year) => survivor.death("q_survivor", spouse.age + year),
    (year) => member.discount(age + year),
  );
  return { pension: { spouse: all.plan.spouse.rate * reversion } };
}

export function cellFactors(generations: AllGenerations, cell: Cell): CellFactors {
  const all = generationsFor(generations, cell);
  const { kind, age, yearsToRise, spouse } = cell;
  if (kind === "account") return { savings: { oldAge: 1 } };
  if (kind === "orphan" || kind === "child") {
    return { pension: { [kind]: all.certain(all.plan.children.listedEndAge, age)(age, yearsToRise) } };
  }
  if (kind === "bridging") return { pension: { oldAge: all.level.certain(age, 0)(0) } };

  const life = all.of(cell.sex, cell.birthYear, age);
  if (spouse !== undefined) return coupleFactors(life, age, spouse);
  switch (kind) {
    case "active":
      return activeFactors(life, age);
    case "disabled":
      return disabledFactors(life, age, yearsToRise);
    case "survivor":
      return { pension: { spouse: life.survivor(age, yearsToRise) } };
    case "divorce":
      return { pension: { oldAge: life.retired.own(age) } };
    default:
      return { pension: pensionFactors(all, life.retired, pensionerCover(all, "oldAge", kind === "retired"), age) };
  }
}

import type { Cell } from "../../factors/cell.ts";
import { type AllGenerations, type Generation, generationsFor } from "../../factors/generation.ts";
import { type CareerEvents, careerEvents } from "../career/career.ts";
import { type Retirement, retirementAt } from "../career/events.ts";
import type { CareerOutlook } from "../keys.ts";

export interface FutureYear extends Omit<CareerEvents, "retirement"> {
  /** The chance of being in service at the year's start. */
  readonly inService: number;
}

export interface FutureRetirement {
  /** τ, in whole years. */
  readonly time: number;
  readonly age: number;
  readonly chance: number;
  readonly terms: Retirement;
}

/** All that can happen to a member of one cell. Year k's events fall at k + ½. */
export interface Prospects {
  readonly life: Generation;
  readonly years: readonly FutureYear[];
  readonly retirements: readonly FutureRetirement[];
}

const knownEvents = new WeakMap<Generation, { readonly outlook: CareerOutlook; readonly byAge: CareerEvents[] }>();

/** The cells of one generation differ only in the age that they start from, so they share their years. */
function eventsOf(life: Generation, outlook: CareerOutlook): (age: number) => CareerEvents {
  const known = knownEvents.get(life);
  const byAge = known?.outlook === outlook ? known.byAge : [];
  knownEvents.set(life, { outlook, byAge });
  return (age) => (byAge[age] ??= careerEvents(life, outlook, age));
}

/** For an active, or for a temporarily disabled member, whose only event here is to live to s and retire. */
export function prospectsOf(all: AllGenerations, outlook: CareerOutlook, cell: Cell): Prospects {
  const life = generationsFor(all, cell).of(cell.sex, cell.birthYear, cell.age);
  const retiring = (age: number, chance: number, terms = retirementAt(life, outlook, age)) => ({
    time: age - cell.age,
    age,
    chance,
    terms,
  });
  if (cell.age >= life.retirementAge) return { life, years: [], retirements: [retiring(cell.age, 1)] };
  if (cell.kind === "disabled") {
    let alive = 1;
    for (let age = cell.age; age < life.retirementAge; age++) alive *= 1 - life.rates.death("q_disabled", age);
    return { life, years: [], retirements: [retiring(life.retirementAge, alive)] };
  }

  const years: FutureYear[] = [];
  const retirements: FutureRetirement[] = [];
  let inService = 1;
  const eventsAt = eventsOf(life, outlook);
  for (let age = cell.age; age < life.retirementAge; age++) {
    const { chances, events, retirement } = eventsAt(age);
    years.push({ age, chances, events, inService });
    if (retirement) retirements.push(retiring(age + 1, inService * chances.stays * chances.retiringShare, retirement));
    inService *= chances.stays * (1 - chances.retiringShare);
  }
  return { life, years, retirements };
}

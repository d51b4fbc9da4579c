import { hasTrend } from "../../basis/basis.ts";
import { parseIsoDate, yearOf } from "../../life/calendar.ts";
import { shiftInterest } from "../../life/interest.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";

export type ScenarioName =
  | "interest-0.5%"
  | "interest+0.5%"
  | "mortality-10%"
  | "mortality+10%"
  | "disability+20%"
  | "indexation+1%"
  | "no-indexation"
  | "period"
  | "generational"
  | "practical"
  | "rational";

export interface Scenario {
  readonly name: ScenarioName;
  readonly assumptions: Assumptions;
}

/** The assumptions that may change an active's value after the members have been read. Indexation is none of them. */
export type Variant = Pick<Assumptions, "interest" | "model" | "period" | "mortalityFactor" | "incidenceFactor">;

export function variantOf({ interest, model, period, mortalityFactor = 1, incidenceFactor = 1 }: Variant): Variant {
  return { interest, model, period, mortalityFactor, incidenceFactor };
}

export function variantKey(variant: Variant): string {
  return JSON.stringify(variantOf(variant));
}

/** Changes to the assumptions. Whatever is left out stays as it is. */
export interface Shifts {
  /** Added to the rate, or to every rate of the curve. */
  readonly interest?: number;
  /** Factors on the rates. */
  readonly mortality?: number;
  readonly incidence?: number;
  /** Added to each plan's rate, which stays at 0 or above. */
  readonly indexation?: number;
}

export function shifted(
  assumptions: Assumptions,
  { interest = 0, mortality = 1, incidence = 1, indexation = 0 }: Shifts,
): Assumptions {
  return {
    ...assumptions,
    interest: shiftInterest(assumptions.interest, interest),
    mortalityFactor: (assumptions.mortalityFactor ?? 1) * mortality,
    incidenceFactor: (assumptions.incidenceFactor ?? 1) * incidence,
    plans: assumptions.plans.map((plan) => ({
      ...plan,
      indexation: { ...plan.indexation, rate: Math.max(0, plan.indexation.rate + indexation) },
    })),
  };
}

/** Each changes one assumption. `period` takes the death rates of the valuation year. */
export function scenariosOf(base: Assumptions): Scenario[] {
  const shift = (name: ScenarioName, shifts: Shifts): Scenario => ({ name, assumptions: shifted(base, shifts) });
  const otherTable: Scenario =
    base.period === undefined
      ? { name: "period", assumptions: { ...base, period: yearOf(parseIsoDate(base.date)) } }
      : { name: "generational", assumptions: { ...base, period: undefined } };
  const otherModel = base.model === "rational" ? "practical" : "rational";
  return [
    shift("interest-0.5%", { interest: -0.005 }),
    shift("interest+0.5%", { interest: 0.005 }),
    shift("mortality-10%", { mortality: 0.9 }),
    shift("mortality+10%", { mortality: 1.1 }),
    shift("disability+20%", { incidence: 1.2 }),
    shift("indexation+1%", { indexation: 0.01 }),
    ...(base.plans.some((plan) => plan.indexation.rate > 0) ? [shift("no-indexation", { indexation: -1 })] : []),
    ...(hasTrend(base.basis) ? [otherTable] : []),
    { name: otherModel, assumptions: { ...base, model: otherModel } },
  ];
}

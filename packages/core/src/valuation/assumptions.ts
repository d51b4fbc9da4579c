import { finding } from "#problems";
import type { Biometrics } from "../basis/generation-rates.ts";
import { parseIsoDate, yearOf } from "../life/calendar.ts";
import { MODELS, type Model } from "../life/cohort.ts";
import { checkInterest, type Interest } from "../life/interest.ts";
import type { MemberAssumptions } from "../members/member-assumptions.ts";
import { refuse } from "../problem.ts";

/** Everything that a value depends on, apart from the member. Plain data, so it can be sent to a worker. */
export interface Assumptions extends Biometrics, MemberAssumptions {
  readonly interest: Interest;
  readonly model: Model;
}

export const DEFAULT_INTEREST = 0.0175;

const FIRST_YEAR = 1900;
const LAST_YEAR = 2200;

function checkYear(what: "valuationYear" | "period", year: number): void {
  if (Number.isInteger(year) && year >= FIRST_YEAR && year <= LAST_YEAR) return;
  refuse(finding("year-out-of-range.valuation", { what, year, first: FIRST_YEAR, last: LAST_YEAR }));
}

export function checkAssumptions(assumptions: Assumptions): void {
  const { date, period, interest, plans, model, mortalityFactor = 1, incidenceFactor = 1 } = assumptions;
  checkYear("valuationYear", yearOf(parseIsoDate(date)));
  if (period !== undefined) checkYear("period", period);
  checkInterest(interest);
  if (plans.length === 0) refuse(finding("plan-missing.none"));
  if (!MODELS.includes(model)) {
    refuse(finding("model-unknown"), { value: model });
  }
  for (const factor of [mortalityFactor, incidenceFactor]) {
    if (Number.isFinite(factor) && factor >= 0) continue;
    refuse(finding("factor-invalid.assumption", { factor }));
  }
}

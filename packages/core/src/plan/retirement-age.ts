import type { Sex } from "../basis/basis.ts";
import type { Plan } from "./plan.ts";

const REFERENCE_AGE = 65;
export const FORMER_AGE_OF_WOMEN = 64;
const LAST_YEAR_AT_FORMER_AGE = 1960;
const LAST_TRANSITIONAL_YEAR = 1963;

/** s, a whole age. */
export function retirementAgeOf({ retirementAge }: Plan, sex: Sex): number {
  return retirementAge === "ahv" ? REFERENCE_AGE : retirementAge[sex];
}

/** Whether the member is a woman who is valued with s at 64, wholly or in part. */
export function retiresEarly(plan: Plan, sex: Sex, birthYear: number): boolean {
  return plan.retirementAge === "ahv" && sex === "f" && birthYear <= LAST_TRANSITIONAL_YEAR;
}

/** σ: the member's own age of retirement. For those women it is 64, and a quarter more for each birth year after 1960. */
export function ownRetirementAge(plan: Plan, sex: Sex, birthYear: number): number {
  if (!retiresEarly(plan, sex, birthYear)) return retirementAgeOf(plan, sex);
  return FORMER_AGE_OF_WOMEN + Math.max(0, birthYear - LAST_YEAR_AT_FORMER_AGE) / 4;
}

/** The weight of such a woman's value with s at 65: max(0, σ − a)/(65 − a), where a is her age, and at least 64. */
export function weightOfLaterAge(ownAge: number, age: number): number {
  const from = Math.max(FORMER_AGE_OF_WOMEN, age);
  return from >= ownAge ? 0 : (ownAge - from) / (REFERENCE_AGE - from);
}

export function withFormerAge(plan: Plan): Plan {
  return { ...plan, retirementAge: { m: REFERENCE_AGE, f: FORMER_AGE_OF_WOMEN } };
}

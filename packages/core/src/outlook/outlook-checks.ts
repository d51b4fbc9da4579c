import { finding } from "#problems";
import { InputError } from "../problem.ts";
import type { Outlook } from "./keys.ts";

/** Art. 1i BVV 2 allows 58, and less for a restructuring or for public safety. */
const EARLIEST_RETIREMENT = 50;

/** Refuses an outlook whose keys are each in range, but cannot be meant. */
export function checkOutlook({ retirement = {}, turnover = {}, turnoverFactor = 1 }: Outlook): void {
  const tooYoung = Object.keys(retirement).filter((age) => Number(age) < EARLIEST_RETIREMENT);
  const tooHigh = Object.keys(turnover).filter((age) => turnover[age] * turnoverFactor > 1);
  const problems = [
    ...tooYoung.map((age) => finding("outlook-invalid.retirement", { age, earliest: EARLIEST_RETIREMENT })),
    ...tooHigh.map((age) => finding("outlook-invalid.turnover", { age })),
  ];
  if (problems.length > 0) throw new InputError(problems);
}

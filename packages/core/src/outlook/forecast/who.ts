import type { Cell } from "../../factors/cell.ts";

/** Those of one plan, sex, birth year and whole age. */
export interface Who extends Pick<Cell, "sex" | "birthYear" | "age" | "isEarly"> {
  readonly plan: number;
}

/** One number for the same people at any time: their age less the years since the valuation does not change. */
export function lineOf({ plan, sex, birthYear, age, isEarly }: Who, time: number): number {
  return (
    (((plan * 4096 + birthYear) * 512 + age - time + 256) * 2 + Number(sex === "f")) * 2 + Number(isEarly === true)
  );
}

import type { Sex } from "../basis/basis.ts";
import { OLDEST_AGE } from "../life/checks.ts";
import type { Indexation } from "../life/rises.ts";

/** How a gross salary becomes the insured one. */
export interface Coordination {
  /** A salary must exceed this to be insured. */
  readonly entryThreshold: number;
  readonly deduction: number;
  /** The greatest gross salary that counts. */
  readonly upperLimit: number;
  /** The least insured salary of someone above the threshold. */
  readonly minimum: number;
}

interface PlanRules {
  /** What a member file's `plan` column calls this plan. */
  readonly name?: string;
  /** s, a whole age. */
  readonly retirementAge: Readonly<Record<Sex, number>>;
  readonly paymentsPerYear: number;
  /** Each band's first age, and its credit as a share of the insured salary. */
  readonly credits: Readonly<Record<string, number>>;
  readonly savingsInterest: number;
  readonly conversionRate: number;
  readonly disability: {
    readonly term: "lifelong" | "temporary";
    /** The pension as a share of the salary. Without it, Art. 24 BVG or the old-age formula applies. */
    readonly rate?: number;
  };
  readonly spouse: {
    readonly rate: number;
    readonly method: "collective" | "individual";
    /** A younger spouse with no child gets `lumpSumYears` yearly pensions, once. */
    readonly minAge: number;
    readonly lumpSumYears: number;
  };
  readonly children: {
    readonly orphanRate: number;
    readonly childRate: number;
    /** The end age of the basis's average children. */
    readonly endAge: number;
    /** The end age of children who are rows of the member file. */
    readonly listedEndAge: number;
    readonly ofPensioners: "listed" | "collective";
  };
  readonly indexation: Indexation;
  /** Whatever is left out is the BVG amount of the valuation year. */
  readonly coordination?: Partial<Coordination>;
}

export type Plan = PlanRules &
  ({ readonly type: "savings" } | { readonly type: "defined-benefit"; readonly pensionRate: number });

export const LONGEST_WAITING_YEARS = 50;

/** The legal minimum plan, and the default of every key that a plan file leaves out. */
export const BVG_PLAN: Plan = {
  type: "savings",
  retirementAge: { m: 65, f: 65 },
  paymentsPerYear: 12,
  credits: { 25: 0.07, 35: 0.1, 45: 0.15, 55: 0.18 },
  savingsInterest: 0.0125,
  conversionRate: 0.068,
  disability: { term: "lifelong" },
  spouse: { rate: 0.6, method: "collective", minAge: 45, lumpSumYears: 3 },
  children: { orphanRate: 0.2, childRate: 0.2, endAge: 20, listedEndAge: 25, ofPensioners: "listed" },
  indexation: { rate: 0, waitingYears: 3 },
};

/** Each month of birth projects its savings, and would otherwise sort the bands again. */
const knownCreditRates = new WeakMap<Plan["credits"], (age: number) => number>();

/** c(x), which is 0 below the first band. */
export function creditRates({ credits }: Plan): (age: number) => number {
  const known = knownCreditRates.get(credits);
  if (known !== undefined) return known;
  const oldestFirst = Object.entries(credits)
    .map(([firstAge, rate]) => ({ firstAge: Number(firstAge), rate }))
    .sort((a, b) => b.firstAge - a.firstAge);
  const rateAt = (age: number) => oldestFirst.find((band) => band.firstAge <= age)?.rate ?? 0;
  const byAge = Array.from({ length: OLDEST_AGE + 1 }, (_, age) => rateAt(age));
  const rates = (age: number) => byAge[age] ?? rateAt(age);
  knownCreditRates.set(credits, rates);
  return rates;
}

/** Art. 7 and 8 BVG. */
export function coordinatedSalary(grossSalary: number, rule: Coordination): number {
  if (grossSalary <= rule.entryThreshold) return 0;
  // The rounding takes away the noise of the subtraction.
  return Math.max(rule.minimum, Math.round(1e6 * (Math.min(grossSalary, rule.upperLimit) - rule.deduction)) / 1e6);
}

/** Whether a disabled member goes on saving for an old-age pension, so that savings and salary are part of the reserve. */
export function valuesSavingsOfDisabled({ type, disability }: Plan): boolean {
  return type === "savings" && disability.term === "temporary";
}

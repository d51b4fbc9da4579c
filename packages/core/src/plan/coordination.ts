/** How a gross salary becomes the insured one. */
export interface Coordination {
  /** A salary must exceed this to be insured. */
  readonly entryThreshold: number;
  readonly deduction: number;
  /** The greatest gross salary that counts; null if there is none. */
  readonly upperLimit: number | null;
  /** The least insured salary of someone above the threshold. */
  readonly minimum: number;
  readonly deductionRate?: number;
  readonly byEmployment?: boolean;
}

/** The four amounts that the law sets for each year. */
export const COORDINATION_KEYS = ["entryThreshold", "deduction", "upperLimit", "minimum"] as const;

/**
 * Art. 7 and 8 BVG, or a plan's own rule.
 *
 * @param employment The degree, such as 0.6. It counts only where the rule goes by it, and a blank is full time.
 */
export function coordinatedSalary(grossSalary: number, rule: Coordination, employment = Number.NaN): number {
  const degree = rule.byEmployment && employment > 0 ? employment : 1;
  const salary = grossSalary / degree;
  if (salary <= rule.entryThreshold) return 0;
  const deduction =
    rule.deductionRate === undefined ? rule.deduction : Math.min(rule.deduction, rule.deductionRate * salary);
  const coordinated = Math.max(rule.minimum, Math.min(salary, rule.upperLimit ?? salary) - deduction);
  // The rounding takes away the noise of the subtraction.
  return Math.round(1e6 * coordinated * degree) / 1e6;
}

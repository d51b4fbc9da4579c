/**
 * Judges the stored results of a sheet's formulas. A program that writes formulas and cannot calculate them stores nothing
 * or 0, and may ask for a calculation on opening.
 */
export class Formulas {
  private readonly awaitsCalculation: boolean;
  private readonly columns = new Set<number>();
  private hasResult = false;

  constructor(awaitsCalculation: boolean) {
    this.awaitsCalculation = awaitsCalculation;
  }

  /** Notes a formula, and returns whether its result can be read. */
  isCalculated(column: number, stored: string | number | undefined): boolean {
    const isNil = stored === "" || Number(stored) === 0;
    if (stored === undefined || (isNil && this.awaitsCalculation)) return false;
    this.columns.add(column);
    this.hasResult ||= !isNil;
    return true;
  }

  /** A program that only saves such a file again drops the request, and keeps the zeros. */
  staleColumns(): ReadonlySet<number> {
    return this.awaitsCalculation || !this.hasResult ? this.columns : new Set();
  }
}

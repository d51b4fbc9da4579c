import { emptyForm, type Form, type Levelled } from "./forms.ts";

/** What comes in and goes out in one year, apart from the pensions. A form's year terms earn a path's interest. */
export interface YearFlows {
  /** At the start: the lump sums of those who are at or past s already. */
  lumpSumsAtStart: number;
  /** Of those who go on working. */
  salaries: number;

  /** At mid-year: the half year's credits of those who go, and what leavers take. */
  creditsAtMidYear: number;
  readonly leavers: Form;
  /** Lump sums on death, and new pensions up to the year's end. */
  readonly claims: Form;
  readonly riskContributions: Form;

  /** At the end. */
  creditsAtEnd: number;
  entrants: number;
  readonly lumpSums: Form;
  /** The capital of the pensions that savings are converted into. */
  readonly converted: Levelled;
}

export function noFlows(time: number, levels: number): YearFlows {
  return {
    lumpSumsAtStart: 0,
    salaries: 0,
    creditsAtMidYear: 0,
    leavers: emptyForm(time),
    claims: emptyForm(time),
    riskContributions: emptyForm(time),
    creditsAtEnd: 0,
    entrants: 0,
    lumpSums: emptyForm(time + 1),
    converted: { savings: emptyForm(time + 1), amounts: new Float64Array(levels) },
  };
}

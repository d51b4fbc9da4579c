import type { Basis, RateColumn, Sex } from "@barwert/core";
import { readBasis } from "@barwert/formats";
import { chooseYear, type YearOptions } from "./basis-year.ts";
import type { Line } from "./report.ts";

export interface PopulationOptions extends YearOptions {
  readonly basis: string;
  readonly sex: Sex;
  readonly interest: number;
  readonly json?: boolean;
}

const PEOPLE = { m: "men", f: "women" } as const;

/** Those whom a command values, and what it must say of them. */
export async function readPopulation(options: PopulationOptions) {
  const { sex, interest } = options;
  const basis = await readBasis(options.basis);
  const { mortality, ...year } = chooseYear(basis, options);
  const lines: Line[] = [
    ["Basis", `${basis.name}, ${PEOPLE[sex]}`],
    ["Mortality", mortality],
  ];
  const notices = basis.notice === undefined ? [] : [basis.notice];
  return { population: { basis, sex, interest, ...year }, mortality, lines, notices };
}

/** A blank column counts as 0, which must not pass for a result. */
export function blankColumnNotices(
  { basis, sex }: { basis: Basis; sex: Sex },
  columns: readonly RateColumn[],
): string[] {
  const blank = columns.filter((column) => basis.rates[sex]?.columns[column].every(Number.isNaN));
  return blank.length === 0 ? [] : [`The basis has no ${blank.join(" or ")} for ${PEOPLE[sex]}, so 0 is taken.`];
}

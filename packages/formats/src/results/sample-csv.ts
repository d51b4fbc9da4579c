import type { Member, SampleOptions } from "@barwert/core";
import { COLUMNS } from "@barwert/core";
import { csvLine } from "../tabular/csv-text.ts";

/** The columns that an invented fund fills. */
const SAMPLE_COLUMNS = [
  "id",
  "sex",
  "birth_date",
  "status",
  "salary",
  "savings",
  "pension",
  "pension_start",
  "pension_end",
  "married",
  "spouse_birth_date",
  "group",
] as const;

const ALL_COLUMNS = [...SAMPLE_COLUMNS, "bvg_savings", "bvg_salary", "employment", "entry_date", "insured"] as const;

type Choice = Pick<SampleOptions, "allColumns">;

const columnsOf = ({ allColumns }: Choice) => (allColumns ? ALL_COLUMNS : SAMPLE_COLUMNS);

export function sampleCsvHeader(choice: Choice = {}): string {
  return csvLine(columnsOf(choice));
}

export function sampleCsvLine(member: Member, choice: Choice = {}): string {
  return csvLine(
    columnsOf(choice).map((column) => {
      const value = member[COLUMNS[column].field];
      return typeof value === "boolean" ? (value ? "yes" : "no") : value;
    }),
  );
}

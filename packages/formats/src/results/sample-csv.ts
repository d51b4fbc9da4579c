import type { Member } from "@barwert/core";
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

export const SAMPLE_CSV_HEADER = csvLine(SAMPLE_COLUMNS);

export function sampleCsvLine(member: Member): string {
  return csvLine(
    SAMPLE_COLUMNS.map((column) => {
      const value = member[COLUMNS[column].field];
      return typeof value === "boolean" ? (value ? "yes" : "no") : value;
    }),
  );
}

import type { Member } from "@barwert/core";
import { csvLine } from "../tabular/csv-text.ts";
import { ROLES } from "./columns.ts";

/** The columns that an invented fund fills. */
const COLUMNS = [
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

export const SAMPLE_CSV_HEADER = csvLine(COLUMNS);

export function sampleCsvLine(member: Member): string {
  return csvLine(
    COLUMNS.map((column) => {
      const value = member[ROLES[column].field];
      return typeof value === "boolean" ? (value ? "yes" : "no") : value;
    }),
  );
}

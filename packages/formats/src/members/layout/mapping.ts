import { COLUMN_NAMES, type ColumnName, SEXES, type Sex, STATUSES, type Status } from "@barwert/core";
import * as z from "zod/mini";
import { phrase } from "#problems";
import { readJsonFile } from "../../settings/json-file.ts";
import { checked, flag, mustBe, objectOf, oneOf, text } from "../../settings/schema.ts";
import { DATE_ORDERS, DECIMAL_MARKS } from "./conventions.ts";

export const PENSION_PERIODS = ["yearly", "monthly"] as const;

const wordsTo = <Meaning extends z.ZodMiniType>(meaning: Meaning) =>
  z.record(z.string(), meaning, mustBe(phrase("expected.words")));

const mappingSchema = z.partial(
  objectOf({
    columns: wordsTo(oneOf([...COLUMN_NAMES, "ignore"])),
    sheets: wordsTo(oneOf([...STATUSES, "read", "ignore"])),
    status: wordsTo(oneOf(STATUSES)),
    sex: wordsTo(oneOf(SEXES)),
    married: wordsTo(oneOf(["yes", "no"])),
    plan: wordsTo(text),
    dateOrder: oneOf(DATE_ORDERS),
    decimalMark: oneOf(DECIMAL_MARKS),
    pensionPeriod: oneOf(PENSION_PERIODS),
    encoding: text,
    splitPartlyDisabled: flag,
  }),
);

/** A fund's own headings and codes, and whatever else its files leave open. It goes before every guess. */
export interface Mapping {
  columns?: Record<string, ColumnName | "ignore">;
  sheets?: Record<string, Status | "read" | "ignore">;
  status?: Record<string, Status>;
  sex?: Record<string, Sex>;
  married?: Record<string, "yes" | "no">;
  plan?: Record<string, string>;
  dateOrder?: (typeof DATE_ORDERS)[number];
  decimalMark?: (typeof DECIMAL_MARKS)[number];
  pensionPeriod?: (typeof PENSION_PERIODS)[number];
  encoding?: string;
  /** A partly disabled member stands on one row, with the whole salary and savings, and is to be split into two. */
  splitPartlyDisabled?: boolean;
}

export function parseMapping(json: unknown): Mapping {
  return checked(mappingSchema, json);
}

export function readMapping(file: string): Promise<Mapping> {
  return readJsonFile(file, parseMapping);
}

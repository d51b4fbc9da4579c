import {
  amountReadings,
  formatPercent,
  InputError,
  type Phrase,
  type Problem,
  SEXES,
  type Setting,
  type Settings,
} from "@barwert/core";
import * as z from "zod/mini";
import { finding, phrase } from "#problems";
import { asIsoDate } from "../tabular/iso-date.ts";
import { suggestWord, wordKey } from "../tabular/words.ts";
import { parseRate } from "./rate.ts";
import { parseRateTable } from "./rate-table.ts";

/** A schema's error: the words that follow "must be". zod passes on nothing but text, so they travel as JSON. */
export function mustBe(expected: Phrase): { readonly error: string } {
  return { error: JSON.stringify(expected) };
}

/** Reads text as people type it, before `schema` checks it. What `read` cannot make out is reported as it was written. */
function typed<Schema extends z.ZodMiniType>(read: (text: string) => unknown, schema: Schema) {
  return z.pipe(
    z.transform((given): unknown => (typeof given === "string" ? (read(given.trim()) ?? given) : given)),
    schema as z.ZodMiniType<z.output<Schema>>,
  );
}

/** "32000", "32'000.50" or "CHF 32 000". "32,000" could be two numbers, and is none. */
function numberOfText(text: string): number | undefined {
  const readings = new Set(amountReadings(text).filter((reading) => !Number.isNaN(reading)));
  return readings.size === 1 ? [...readings][0] : undefined;
}

/** The word as it is spelt in the list, whatever its case and its dashes. */
export function spelt(text: string, words: readonly string[]): string | undefined {
  return words.find((word) => word === text) ?? words.find((word) => wordKey(word) === wordKey(text));
}

function bounded(least: number, greatest: number, expected: Phrase) {
  const error = mustBe(expected);
  return typed(numberOfText, z.number(error).check(z.gte(least, error), z.lte(greatest, error)));
}

export function numberIn(least: number, greatest: number) {
  return bounded(least, greatest, phrase("expected.number", { least, greatest }));
}

export function wholeNumberIn(least: number, greatest: number) {
  const error = mustBe(phrase("expected.wholeNumber", { least, greatest }));
  const isInRange = (value: number) => Number.isInteger(value) && value >= least && value <= greatest;
  return typed(numberOfText, z.number(error).check(z.refine(isInRange, error)));
}

const PER_CENT = /^[+-]?\d+([.,]\d+)? ?%$/;

/** A fraction, or per cent in quotes. */
export function rateIn(least: number, greatest: number) {
  return typed(
    (given) => (PER_CENT.test(given) ? parseRate(given) : undefined),
    bounded(
      least,
      greatest,
      phrase("expected.rate", { least: formatPercent(least), greatest: formatPercent(greatest) }),
    ),
  );
}

const MOST_FRANCS = 1e13;
export const francs = bounded(0, MOST_FRANCS, phrase("expected.francs", { greatest: MOST_FRANCS }));

export const text = z
  .string(mustBe(phrase("expected.text")))
  .check(z.minLength(1, mustBe(phrase("expected.someText"))));

export function oneOf<const Words extends readonly string[]>(words: Words) {
  const choices = words.map((word) => `"${word}"`).join(", ");
  return typed((given) => spelt(given, words), z.enum(words, mustBe(phrase("expected.oneOf", { choices }))));
}

/** The one word that may stand in place of another kind of value. */
export function onlyWord(word: string, expected: Phrase) {
  return typed((given) => spelt(given, [word]), z.literal(word, mustBe(expected)));
}

/** 2025-12-31 or 31.12.2025, as the first. */
export const isoDate = typed(asIsoDate, z.iso.date(mustBe(phrase("expected.date"))));

/** An object that refuses unknown keys, and suggests the nearest. */
export function objectOf<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      JSON.stringify(
        issue.code === "unrecognized_keys"
          ? issue.keys.map((key) => suggestWord(key, keys))
          : phrase("expected.object", { key: keys[0] }),
      ),
  });
}

const bandStart = z.string().check(z.regex(/^[1-9]?\d$/, mustBe(phrase("expected.bandStart"))));

/** A value that has several forms is checked as the one that it looks like, so that an error names the very key. */
export function byShape(choose: (given: unknown) => z.ZodMiniType): z.ZodMiniType {
  return z.transform((given, context) => {
    const result = z.safeParse(choose(given), given, { reportInput: true });
    if (!result.success) context.issues.push(...(result.error.issues as z.core.$ZodRawIssue[]));
    return result.data;
  });
}

/** Text with a line break is a table, as it comes from a spreadsheet. */
function orPasted(schema: z.ZodMiniType): z.ZodMiniType {
  return z.pipe(
    z.transform((given) => (typeof given === "string" && given.includes("\n") ? parseRateTable(given) : given)),
    schema,
  );
}

const retirementAge = z.string().check(z.regex(/^[4-8]\d$/, mustBe(phrase("expected.retirementAge"))));
export const isRecord = (given: unknown): given is object =>
  typeof given === "object" && given !== null && !Array.isArray(given);

function conversionSchema(least: number, greatest: number): z.ZodMiniType {
  const rate = rateIn(least, greatest);
  const byAge = z
    .record(retirementAge, rate)
    .check(z.refine((rates) => Object.keys(rates).length > 0, mustBe(phrase("expected.ratesByAge"))));
  const rates = byShape((given) => (isRecord(given) ? byAge : rate));
  const year = z.optional(wholeNumberIn(1900, 2200));
  const list = z.array(objectOf({ sex: z.optional(oneOf(SEXES)), bornUntil: year, retiringUntil: year, rate: rates }));
  return byShape((given) => (Array.isArray(given) ? list : rates));
}

const flagOfText = (text: string) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined);

export const flag = typed(flagOfText, z.boolean(mustBe(phrase("expected.flag"))));

function schemaOf(setting: Setting): z.ZodMiniType {
  switch (setting.kind) {
    case "rate":
      return rateIn(setting.least, setting.greatest);
    case "number":
      return numberIn(setting.least, setting.greatest);
    case "whole":
      return wholeNumberIn(setting.least, setting.greatest);
    case "bands":
      return orPasted(z.record(bandStart, rateIn(setting.least, setting.greatest), mustBe(phrase("expected.bands"))));
    case "conversion":
      return orPasted(conversionSchema(setting.least, setting.greatest));
    case "flag":
      return flag;
    case "francs":
      return francs;
    case "text":
      return text;
    case "word":
      return oneOf(setting.words);
    case "group": {
      const [object, { instead }] = [objectOf(shapeOf(setting.keys)), setting];
      if (instead === undefined) return object;
      const expected = phrase("expected.wordOrObject", { word: instead, key: Object.keys(setting.keys)[0] });
      return byShape((given) => (isRecord(given) ? object : onlyWord(instead, expected)));
    }
  }
}

/** The checks of declared keys. They fill in nothing: `settle` gives the usual values. */
export function shapeOf(keys: Settings): Record<string, z.ZodMiniType> {
  const entries = Object.entries(keys).map(([key, setting]) => {
    const schema = setting.takesNull || setting.keepsNull ? z.nullable(schemaOf(setting)) : schemaOf(setting);
    return [key, setting.isRequired ? schema : z.optional(schema)];
  });
  return Object.fromEntries(entries);
}

function problemsOf(issue: z.core.$ZodIssue): Problem[] {
  const path = issue.path.join(".");
  if (issue.code === "unrecognized_keys") {
    const remedies: Phrase[] = JSON.parse(issue.message);
    return issue.keys.map((key, index) =>
      finding("key-unknown", { key: path === "" ? key : `${path}.${key}`, suggestion: remedies[index] }),
    );
  }
  const subject = path === "" ? phrase("expected.theFile") : `"${path}"`;
  const { message } = issue.code === "invalid_key" ? issue.issues[0] : issue;
  // A schema with no error of its own has zod's.
  const expected: Phrase | string = message.startsWith("{") ? JSON.parse(message) : message;
  if (issue.input === undefined) return [finding("key-missing", { subject, expected })];
  return [finding("value-invalid", { subject, given: JSON.stringify(issue.input).slice(0, 60), expected })];
}

/** The JSON as the schema's type, or an InputError with every problem. */
export function checked<Schema extends z.ZodMiniType>(schema: Schema, json: unknown): z.output<Schema> {
  const result = z.safeParse(schema, json, { reportInput: true });
  if (!result.success) throw new InputError(result.error.issues.flatMap(problemsOf));
  return result.data;
}

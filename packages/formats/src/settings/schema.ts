import { formatPercent, InputError, type Problem } from "@barwert/core";
import * as z from "zod/mini";
import { suggestWord } from "../tabular/words.ts";
import { parseRate } from "./rate.ts";

/** The schemas here carry, as their error, the words that follow "must be". */
function bounded(least: number, greatest: number, error: string) {
  return z.number({ error }).check(z.gte(least, { error }), z.lte(greatest, { error }));
}

export function numberIn(least: number, greatest: number, hint = "") {
  return bounded(least, greatest, `a number from ${least} to ${greatest}${hint}`);
}

export function wholeNumberIn(least: number, greatest: number) {
  const error = `a whole number from ${least} to ${greatest}`;
  return z
    .number({ error })
    .check(z.refine((value) => Number.isInteger(value) && value >= least && value <= greatest, { error }));
}

const PER_CENT = /^[+-]?\d+([.,]\d+)? ?%$/;

/** A fraction, or per cent in quotes. */
export function rateIn(least: number, greatest: number) {
  const error = `a rate from ${formatPercent(least)} to ${formatPercent(greatest)}. In a file, 6.8 % is 0.068 or "6.8%"`;
  return z.pipe(
    z.transform((given) => (typeof given === "string" && PER_CENT.test(given) ? parseRate(given) : given)),
    bounded(least, greatest, error),
  );
}

export const francs = numberIn(0, 1e13, " francs");

export const text = z.string({ error: "text in quotes" }).check(z.minLength(1, { error: "text that is not empty" }));

export function oneOf<const Words extends readonly string[]>(words: Words) {
  return z.enum(words, { error: `one of ${words.map((word) => `"${word}"`).join(", ")}` });
}

/** An object that refuses unknown keys, and suggests the nearest. */
export function objectOf<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? issue.keys.map((key) => suggestWord(key, keys)).join("\n")
        : `an object with keys such as "${keys[0]}"`,
  });
}

function problemsOf(issue: z.core.$ZodIssue): Problem[] {
  const path = issue.path.join(".");
  if (issue.code === "unrecognized_keys") {
    const remedies = issue.message.split("\n");
    return issue.keys.map((key, index) => ({
      code: "key-unknown",
      message: `the key "${path === "" ? key : `${path}.${key}`}" is unknown`,
      remedy: remedies[index],
    }));
  }
  const subject = path === "" ? "the file" : `"${path}"`;
  const expected = issue.code === "invalid_key" ? issue.issues[0].message : issue.message;
  if (issue.input === undefined)
    return [{ code: "key-missing", message: `${subject} is missing`, remedy: `Give ${expected}.` }];
  const given = JSON.stringify(issue.input).slice(0, 60);
  return [{ code: "value-invalid", message: `${subject} cannot be ${given}`, remedy: `It must be ${expected}.` }];
}

/** The JSON as the schema's type, or an InputError with every problem. */
export function checked<Schema extends z.ZodMiniType>(schema: Schema, json: unknown): z.output<Schema> {
  const result = z.safeParse(schema, json, { reportInput: true });
  if (!result.success) throw new InputError(result.error.issues.flatMap(problemsOf));
  return result.data;
}

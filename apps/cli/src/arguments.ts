import { formatPercent, InputError, parseIsoDate } from "@barwert/core";
import { parseRate, plainNumber } from "@barwert/formats";
import { InvalidArgumentError, Option } from "commander";

/** Makes a parser's refusal a wrong call, which commander reports with the option's name. */
export function asArgument<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const [{ message, remedy }] = error.problems;
      throw new InvalidArgumentError(`${message[0].toUpperCase()}${message.slice(1)}. ${remedy}`);
    }
  };
}

export const rateArgument = asArgument(parseRate);

export const dateArgument = asArgument((text) => {
  parseIsoDate(text);
  return text;
});

export function numberArgument(least: number, greatest: number): (text: string) => number {
  return (text) => {
    const value = plainNumber(text.trim());
    if (value >= least && value <= greatest) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to ${greatest}.`);
  };
}

export function wholeNumberArgument(least: number, greatest: number): (text: string) => number {
  return (text) => {
    const value = /^-?\d[\d'_]*$/.test(text) ? Number(text.replace(/['_]/g, "")) : Number.NaN;
    if (value >= least && value <= greatest) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${greatest}.`);
  };
}

/** For an option that may be given several times. */
export function collect(value: string, before: readonly string[] = []): string[] {
  return [...before, value];
}

export function seedOption(): Option {
  return new Option("--seed <n>", "the same seed gives the same result")
    .argParser(wholeNumberArgument(0, 2 ** 32 - 1))
    .default(1);
}

/** A spreadsheet program would not open CSV under such a name. */
export function csvFile(path: string): string {
  if (/\.(xlsx?|ods|pdf|json)$/i.test(path))
    throw new InvalidArgumentError("This file is written as CSV. End its name in .csv.");
  return path;
}

export function rateBetween(least: number, greatest: number): (text: string) => number {
  return (text) => {
    const rate = rateArgument(text);
    if (rate >= least && rate <= greatest) return rate;
    throw new InvalidArgumentError(`Give a rate from ${formatPercent(least)} to ${formatPercent(greatest)}.`);
  };
}

/** The number of a stored run or member file. */
export const idArgument = wholeNumberArgument(1, 2 ** 31 - 1);

import { DEATH_COLUMNS, type Finding, type Phrase, type Place, refuse, type Sex } from "@barwert/core";
import { finding, phrase } from "#problems";
import { type GridCell, plainNumber } from "../tabular/grid.ts";
import { wordKey } from "../tabular/words.ts";
import { type Quantity, sexOfWord, unitIn, type YearKind } from "./headings.ts";

export interface RateCell<Value = GridCell> {
  readonly age: number;
  /** A calendar or birth year in a matrix, and the years since selection in select rates. */
  readonly year?: number;
  readonly value: Value;
  readonly row?: number;
}

/** One column or matrix of a file, for one sex, with what the file says about it. */
export interface RateSeries {
  readonly place: Pick<Place, "file" | "sheet">;
  /** As the file writes it. */
  readonly heading: string;
  /** Missing where the heading is unknown. */
  readonly quantity?: Quantity;
  readonly sex?: Sex;
  /** The heading's letter says one sex, and its surroundings the other. */
  readonly isSexInDoubt?: boolean;
  /** What the values are divided by, as the heading says. */
  readonly unit?: number;
  /** The same from a title, which speaks only of probabilities of leaving. */
  readonly titleUnit?: number;
  readonly isDependent?: boolean;
  readonly yearKind?: YearKind;
  /** Select rates belong to the ultimate ones of the same group and sex. */
  readonly group: number;
  /** Why it cannot be used as it is, whatever it is taken for. */
  readonly fault?: Finding;
  /** Why its quantity is unknown, where there is more to say than that the heading is. */
  readonly doubt?: Finding;
  readonly notices?: readonly Phrase[];
  readonly cells: readonly RateCell[];
}

/** A file of rates, in whatever form it came. Plain data. */
export interface RateFile {
  readonly file: string;
  /** The name that it gives itself. */
  readonly title?: string;
  readonly series: readonly RateSeries[];
  readonly notices: readonly Phrase[];
}

export const DEATH_QUANTITIES: readonly (Quantity | undefined)[] = [...DEATH_COLUMNS, "l", "p"];
const DECREMENTS: readonly Quantity[] = [...DEATH_COLUMNS, "q_select", "incidence", "reactivation", "remarriage"];

/** The tables of one XTbML file differ only at the end of their long descriptions. */
export function shortHeading(heading: string): string {
  return heading.length <= 70 ? heading : `…${heading.slice(-70).replace(/^\S{0,20}\s/, " ")}`;
}

export function placeOf(series: RateSeries, cell?: RateCell<unknown>): Place {
  return { ...series.place, row: cell?.row, column: `"${shortHeading(series.heading)}"` };
}

export function unitOf({ quantity, unit, titleUnit }: RateSeries): number {
  return unit ?? (quantity !== undefined && DECREMENTS.includes(quantity) ? titleUnit : undefined) ?? 1;
}

export function describeUnit(unit: number): Phrase {
  return phrase("rateFile.unit", { unit });
}

/** Only survivors run into thousands. */
function withoutGrouping(text: string): string {
  const bare = text.replace(/(?<=\d)['’\s](?=\d{3})/g, "");
  return /^\d{1,3}(,\d{3})+\.\d+$|^\d{1,3}(,\d{3}){2,}$/.test(bare) ? bare.replaceAll(",", "") : bare;
}

function numberIn(series: RateSeries, cell: RateCell): number {
  const [, digits, sign] = /^(.*?)\s*([%‰])?$/s.exec(String(cell.value)) ?? [];
  const number = plainNumber(series.quantity === "l" ? withoutGrouping(digits) : digits);
  if (!Number.isFinite(number)) {
    refuse(finding("number-invalid.rateAtAge", { age: cell.age }), {
      ...placeOf(series, cell),
      value: String(cell.value),
    });
  }
  const unit = unitIn(sign ?? "") ?? unitOf(series);
  // Going through decimal digits makes 1.2 ‰ the very same number as 0.0012.
  return unit === 1 ? number : Number((number / unit).toPrecision(15));
}

/** q_x = 1 − l_{x+1}/l_x. The last l gives no rate, unless a 0 follows it. */
function ratesOfSurvivors(series: RateSeries, survivors: readonly RateCell<number>[]): RateCell<number>[] {
  const sorted = survivors.toSorted((a, b) => (a.year ?? 0) - (b.year ?? 0) || a.age - b.age);
  return sorted.flatMap((cell, index) => {
    const next = sorted[index + 1];
    if (next === undefined || next.year !== cell.year || (cell.value === 0 && next.value === 0)) return [];
    if (next.age === cell.age + 1 && next.value <= cell.value && next.value >= 0) {
      return [{ ...cell, value: (cell.value - next.value) / cell.value }];
    }
    const step = { survivors: cell.value, age: cell.age, nextSurvivors: next.value, nextAge: next.age };
    return refuse(finding("survivors-invalid", step), placeOf(series, next));
  });
}

/** The series as plain fractions. Survivors and probabilities of survival become death rates. */
export function numbersOf(series: RateSeries): RateCell<number>[] {
  if (series.fault !== undefined) refuse({ ...series.place, ...series.fault });
  const numbers = series.cells.map((cell) => ({ ...cell, value: numberIn(series, cell) }));
  if (series.quantity === "l") return ratesOfSurvivors(series, numbers);
  if (series.quantity !== "p") return numbers;
  return numbers.map((cell) => ({ ...cell, value: Number((1 - cell.value).toFixed(15)) }));
}

/** Survivors beside the death rates only repeat them, with fewer digits. */
export function withoutRepeats(series: readonly RateSeries[]): RateSeries[] {
  const isGiven = (quantity: Quantity, { sex, group }: RateSeries) =>
    series.some((other) => other.quantity === quantity && other.sex === sex && other.group === group);
  return series.map((one) => {
    const isRepeat =
      (one.quantity === "l" && isGiven("p", one)) || (/^[lp]$/.test(one.quantity ?? "") && isGiven("q", one));
    return isRepeat ? { ...one, quantity: "ignore" } : one;
  });
}

/** What can be picked from a file, in the order of its numbers. Select rates go with their ultimate ones. */
export function partsOf({ series }: RateFile): RateSeries[] {
  return withoutRepeats(series).filter(({ quantity }) => quantity !== "q_select" && quantity !== "ignore");
}

export function listParts(parts: readonly RateSeries[]): string {
  const described = parts.slice(0, 12).map(({ place, heading, sex }, index) => {
    return `#${index + 1} ${[place.sheet, shortHeading(heading), sex].filter(Boolean).join(", ")}`;
  });
  return described.join("; ") + (parts.length > described.length ? "; …" : "");
}

function narrowed(series: RateSeries, number: number, word: string): RateSeries[] {
  const labels = [String(number), series.heading, series.place.sheet, series.quantity];
  const isNamed = labels.some((label) => label !== undefined && wordKey(label) === wordKey(word));
  if (isNamed || (series.sex !== undefined && sexOfWord(word) === series.sex)) return [series];
  const cells = series.cells.filter((cell) => String(cell.year) === word);
  return cells.length === 0 ? [] : [{ ...series, cells }];
}

/** What `FILE#part` picks: words with commas between them, each a number, a sex, a sheet, a heading or a year. */
export function pickParts(file: string, parts: readonly RateSeries[], part: string | undefined): RateSeries[] {
  const picked = parts.flatMap((series, index) =>
    (part?.split(",") ?? []).reduce(
      (left, word) => left.flatMap((one) => narrowed(one, index + 1, word.trim())),
      [series],
    ),
  );
  if (picked.length > 0 || part === undefined) return picked;
  return refuse(finding("part-unknown", { part, parts: listParts(parts) }), { file });
}

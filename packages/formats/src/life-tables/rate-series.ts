import { DEATH_COLUMNS, type Finding, type Phrase, type Place, refuse, type Sex } from "@barwert/core";
import { finding, phrase } from "#problems";
import { type GridCell, plainNumber } from "../tabular/grid.ts";
import { wordKey } from "../tabular/words.ts";
import type { OpenEnd } from "./ages.ts";
import { periodIn, type Quantity, sexOfWord, type YearKind } from "./headings.ts";

export interface RateCell<Value = GridCell> {
  readonly age: number;
  /** A calendar or birth year in a matrix, and the years since selection in select rates. */
  readonly year?: number;
  readonly value: Value;
  readonly row?: number;
  readonly openEnd?: OpenEnd;
  /** Its own column's, such as "qx 2020", where the series' heading leaves the year out. */
  readonly heading?: string;
}

/** One column or matrix of a file, for one sex, with what the file says about it. */
export interface RateSeries {
  readonly place: Pick<Place, "file" | "sheet">;
  /** As the file writes it. */
  readonly heading: string;
  /** A period or a block's title that stands over it. */
  readonly caption?: string;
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

/** A cell's digits, and what they are divided by: as its own sign says, or else its series. */
export function digitsAndUnit(series: RateSeries, value: GridCell): [digits: string, unit: number] {
  const [, digits, sign] = /^(.*?)\s*([%‰])?$/s.exec(String(value)) ?? [];
  return [digits, sign === undefined ? unitOf(series) : sign === "%" ? 100 : 1000];
}

function numberIn(series: RateSeries, cell: RateCell): number {
  const [digits, unit] = digitsAndUnit(series, cell.value);
  const number = plainNumber(series.quantity === "l" ? withoutGrouping(digits) : digits);
  if (!Number.isFinite(number)) {
    refuse(finding("number-invalid.rateAtAge", { age: cell.age }), {
      ...placeOf(series, cell),
      value: String(cell.value),
    });
  }
  // Going through decimal digits makes 1.2 ‰ the very same number as 0.0012.
  return unit === 1 ? number : Number((number / unit).toPrecision(15));
}

/** q_x = 1 − l_{x+1}/l_x. The last l gives no rate, unless a 0 follows it. Zeros before the first mean a later start. */
function ratesOfSurvivors(series: RateSeries, survivors: readonly RateCell<number>[]): RateCell<number>[] {
  const sorted = survivors.toSorted((a, b) => (a.year ?? 0) - (b.year ?? 0) || a.age - b.age);
  const started = new Set<number | undefined>();
  return sorted.flatMap((cell, index) => {
    const next = sorted[index + 1];
    if (cell.value !== 0) started.add(cell.year);
    if (next === undefined || next.year !== cell.year || !started.has(cell.year)) return [];
    if (cell.value === 0 && next.value === 0) return [];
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

const MOST_PARTS_LISTED = 16;

function fullHeading({ heading, cells }: RateSeries): string {
  return cells.every((cell) => cell.heading === cells[0].heading) ? (cells[0]?.heading ?? heading) : heading;
}

export function listParts(parts: readonly RateSeries[]): string {
  const plain = parts.map((series) => [series.place.sheet, fullHeading(series), series.sex].join());
  const needsCaptions = new Set(plain).size < plain.length;
  const described = parts.slice(0, MOST_PARTS_LISTED).map((series, index) => {
    const names = [series.place.sheet, needsCaptions && series.caption, fullHeading(series), series.sex];
    return `#${index + 1} ${[...new Set(names)].flatMap((name) => (name ? [shortHeading(name)] : [])).join(", ")}`;
  });
  return described.join("; ") + (parts.length > described.length ? "; …" : "");
}

const isCalled = (label: string | undefined, word: string) => label !== undefined && wordKey(label) === wordKey(word);

function narrowed(series: RateSeries, number: number, word: string): RateSeries[] {
  const labels = [
    String(number),
    series.heading,
    periodIn(series.heading),
    series.caption,
    series.place.sheet,
    series.quantity,
  ];
  const isNamed = labels.some((label) => isCalled(label, word));
  if (isNamed || (series.sex !== undefined && sexOfWord(word) === series.sex)) return [series];
  const cells = series.cells.filter((cell) => String(cell.year) === word || isCalled(cell.heading, word));
  return cells.length === 0 ? [] : [{ ...series, cells }];
}

/** What `FILE#part` picks: words with commas between them, each a number, a sex, a sheet, a heading, a year or a period. */
export function pickParts(file: string, parts: readonly RateSeries[], part: string | undefined): RateSeries[] {
  if (part === undefined) return [...parts];
  const pickedBy = (words: readonly string[]) =>
    parts.flatMap((series, index) =>
      words.reduce((left, word) => left.flatMap((one) => narrowed(one, index + 1, word.trim())), [series]),
    );
  // A heading may have a comma of its own.
  const picked = [pickedBy(part.split(",")), parts.filter(({ heading }) => heading === part)];
  return (
    picked.find((found) => found.length > 0) ??
    refuse(finding("part-unknown", { part, parts: listParts(parts) }), { file })
  );
}

/** Whether a part names this very column, and not just its sheet or its sex. */
export function namesColumn(part: string, series: RateSeries, parts: readonly RateSeries[]): boolean {
  const labels = [series.heading, fullHeading(series), series.caption, String(parts.indexOf(series) + 1)];
  return [part, ...part.split(",")].some((word) => labels.some((label) => isCalled(label, word)));
}

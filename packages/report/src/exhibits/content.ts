import { formatNumber, formatPercent, type LineChoice } from "@barwert/core";

export interface Figure {
  readonly value: number;
  /** `percent` has one decimal, `rate` two and `fineRate` three. */
  readonly format: "francs" | "count" | "percent" | "rate" | "fineRate" | "decimal" | "points" | "year";
}

export type Cell = string | Figure | null;

export interface Row {
  readonly cells: readonly Cell[];
  readonly isTotal?: boolean;
  /** The line of an analysis of change, whose members can be listed. */
  readonly line?: LineChoice;
}

export interface Table {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
  /** Fewer rows that say the same, for a page. */
  readonly shortRows?: readonly Row[];
  readonly note?: string;
}

/** Every chart is bars from one value to another, so that one drawing serves stacks, pyramids and waterfalls. */
export interface Chart {
  readonly direction: "across" | "up";
  /** Of the value axis, and the amount that is 1 on it. */
  readonly unit: { readonly name: string; readonly size: number };
  readonly categoryName?: string;
  readonly categories: readonly string[];
  /** The legend; none for a single series. */
  readonly series: readonly string[];
  readonly bars: readonly {
    readonly category: number;
    readonly series: number;
    readonly from: number;
    readonly to: number;
  }[];
  /** Both sides of the axis count upwards, as in a pyramid. */
  readonly isMirrored?: boolean;
  /** The bars are changes, so a rise has a plus. */
  readonly isSigned?: boolean;
}

/** Coverage ratios over the years: lines, and the bands in which they lie. Null is no value. */
export interface Fan {
  readonly unit: string;
  readonly years: readonly number[];
  /** Of the value axis. Whatever lies above it is cut off. */
  readonly range: readonly [number, number];
  /** The widest first. */
  readonly bands: readonly {
    readonly name: string;
    readonly low: readonly (number | null)[];
    readonly high: readonly (number | null)[];
  }[];
  readonly lines: readonly {
    readonly name: string;
    readonly values: readonly (number | null)[];
    readonly series: number;
  }[];
  /** A dashed line, beside the full one at 100 %. */
  readonly target?: { readonly name: string; readonly value: number };
}

/** A table, and the chart that shows it. */
export interface Exhibit extends Table {
  readonly chart?: Chart;
  readonly fan?: Fan;
  /** On a page, the chart alone says enough. */
  readonly isChartOnly?: boolean;
}

export interface Section {
  readonly title: string;
  readonly exhibits: readonly Exhibit[];
}

export interface Stamp {
  readonly text: string;
  readonly isWarning: boolean;
}

export interface Report {
  readonly title: string;
  readonly fundName?: string;
  readonly subtitle: string;
  /** What must stand on every page and sheet, since one may be passed on alone. */
  readonly stamps?: readonly Stamp[];
  readonly keyFigures: readonly { readonly label: string; readonly figure: Figure }[];
  readonly findings: readonly string[];
  readonly notices: readonly string[];
  /** What a person has written, under headings. */
  readonly statements?: readonly { readonly heading: string; readonly paragraphs: readonly string[] }[];
  readonly sections: readonly Section[];
  readonly closing: readonly string[];
  readonly version: string;
}

const figureOf =
  (format: Figure["format"]) =>
  (value: number): Figure => ({ value, format });
export const francs = figureOf("francs");
export const count = figureOf("count");
export const percent = figureOf("percent");
export const rate = figureOf("rate");
export const fineRate = figureOf("fineRate");
export const decimal = figureOf("decimal");
export const points = figureOf("points");
export const year = figureOf("year");

export function orBlank(value: number | null | undefined, as = francs): Cell {
  return value === undefined || value === null ? null : as(value);
}

export const inFrancs = (label: string, amount: number) => ({ label: `${label}, CHF`, figure: francs(amount) });

/** Without the exhibits that have no rows. */
export function section(title: string, exhibits: readonly Exhibit[] = []): Section {
  return { title, exhibits: exhibits.filter(({ rows }) => rows.length > 0) };
}

export const row = (...cells: Cell[]): Row => ({ cells });
export const totalRow = (...cells: Cell[]): Row => ({ cells, isTotal: true });

const PERCENT_DECIMALS: Partial<Record<Figure["format"], number>> = { percent: 1, rate: 2, fineRate: 3 };

export function cellText(cell: Cell): string {
  if (cell === null || typeof cell === "string") return cell ?? "";
  const { value, format } = cell;
  if (format === "year") return String(value);
  if (format in PERCENT_DECIMALS) return formatPercent(value, PERCENT_DECIMALS[format]);
  return formatNumber(value, format === "points" ? 2 : format === "decimal" ? 1 : 0);
}

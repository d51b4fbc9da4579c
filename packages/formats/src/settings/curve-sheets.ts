// Finds the curves of a sheet: terms down a column or along a row, and one curve for each heading, date or currency.
import type { Problem } from "@barwert/core";
import { finding } from "#problems";
import { type Grid, type GridCell, isBlankRow, isNumeric, isTotalsRow } from "../tabular/grid.ts";
import { asIsoDate } from "../tabular/iso-date.ts";
import { isStatedTerm, issuersIn, termIn } from "./curve-terms.ts";

type Row = readonly GridCell[];

export interface Quote {
  readonly term: GridCell;
  readonly rate: GridCell;
  readonly row: number;
  /** What is wrong with its row. */
  readonly fault?: Problem;
}

/** One curve as its file writes it. */
export interface QuotedCurve {
  readonly place: Grid["place"];
  /** What tells it from the file's other curves. */
  readonly labels: readonly string[];
  /** What may state its unit and its compounding, the nearest first. */
  readonly texts: readonly string[];
  readonly quotes: Quote[];
  /** The terms that it lists with no rate. */
  readonly blanks: GridCell[];
}

const TERM_HEADING =
  /^(terms?|(residual )?maturit(y|ies|é)|tenor|years?|(rest)?laufzeit(en)?|jahre?|durée|échéance|années?|durata|scadenza|anni)(?!\p{L})/iu;
const OTHER_TERM_UNIT = /month|monat|mois|mesi|\b(days|tage|jours|giorni)\b/i;
const RATE_HEADING = /^(rate|spot|zero|yield|interest|zins|kassazins|rendite|taux|tasso)/i;
/** Of a statistical office's export, with one row for each series and date. */
const VALUE_HEADING = /^((obs.)?value|wert|valeur|valore)$/i;
const OTHER_THAN_SPOT =
  /forward|\bpar (yield|rate)|terminzins|taux à terme|discount factor|(diskont|abzinsungs)faktor/i;
/** EIOPA puts these between the countries' names and the first term. */
const PARAMETER = /^(coupon.freq|llp|fsp|llfr|convergence|ufr|alpha|cra|va)$/i;
const MOST_ROWS_ABOVE = 50;

const textOf = (cell: GridCell | undefined) => String(cell ?? "").replaceAll("_", " ");
const columnOf = (row: Row, heading: RegExp) => row.findIndex((cell) => heading.test(textOf(cell)));
const isDate = (text: string) => /^\d{4}-\d\d(-\d\d)?$/.test(text);
const isMissing = (cell: GridCell = "") => /^([-–.]|n\/?a|nan)?$/i.test(String(cell));

/** The titles above the header, and the notes among the rates. */
function proseOf({ rows }: Grid, headerAt: number): string[] {
  const notes = rows.slice(headerAt + 1).filter((row) => !row.some(isNumeric) && !row.some(isStatedTerm));
  return [...rows.slice(0, headerAt).toReversed(), ...notes].map((row) => [...new Set(row)].join(" ").trim());
}

class Curves {
  private readonly byLabels = new Map<string, QuotedCurve>();
  private readonly place: Grid["place"];
  private readonly prose: readonly string[];

  constructor(grid: Grid, headerAt: number) {
    this.place = grid.place;
    this.prose = proseOf(grid, headerAt).filter(Boolean).slice(0, MOST_ROWS_ABOVE);
  }

  add(labels: readonly string[], texts: readonly string[], quote: Quote, isBlank: boolean): void {
    const key = labels.join("\n");
    const { place, prose } = this;
    const curve = this.byLabels.get(key) ?? { place, labels, texts: [...texts, ...prose], quotes: [], blanks: [] };
    this.byLabels.set(key, curve);
    if (isBlank) curve.blanks.push(quote.term);
    else curve.quotes.push(quote);
  }

  all(): QuotedCurve[] {
    const isOther = (text: string) => OTHER_THAN_SPOT.test(text) && !/spot|zero|kassa/i.test(text);
    const subjectOf = ({ texts }: QuotedCurve) => texts.find((text) => isOther(text) || /spot|zero|kassa/i.test(text));
    return [...this.byLabels.values()].filter((curve) => curve.quotes.length > 0 && !isOther(subjectOf(curve) ?? ""));
  }
}

/** The columns in which rows of one term differ, and that of the date, so that no curve is pieced from several days. */
function keyColumnsOf(body: readonly Row[], termAt: number, rateColumns: readonly number[]): number[] {
  return Array.from({ length: Math.max(...rateColumns) }, (_, column) => column).filter((column) => {
    if (column === termAt || rateColumns.includes(column) || isStatedTerm(body[0][column])) return false;
    const cells = body.map((row) => String(row[column] ?? ""));
    if (isDate(asIsoDate(cells[0])) && new Set(cells).size < cells.length) return true;
    const byTerm = new Map(body.map((row, index) => [row[termAt], cells[index]]));
    return body.some((row, index) => byTerm.get(row[termAt]) !== cells[index]);
  });
}

function termsDown(grid: Grid, headerAt: number, termAt: number, firstAt = headerAt + 1): QuotedCurve[] {
  const header = grid.rows[headerAt];
  const isExport = columnOf(header, VALUE_HEADING) >= 0 && columnOf(header, TERM_HEADING) < 0;
  const isQuote = (row: Row) =>
    isExport ? isStatedTerm(row[termAt]) : row.some(isNumeric) || isStatedTerm(row[termAt]);
  const body = grid.rows.flatMap((cells, index) =>
    index >= firstAt && isQuote(cells) && !isTotalsRow(cells) ? [{ cells, row: index + 1 }] : [],
  );
  const headed = header.flatMap((cell, column) => (cell !== "" && column !== termAt ? [column] : []));
  const named = headed.filter((column) =>
    [RATE_HEADING, VALUE_HEADING].some((words) => words.test(textOf(header[column]))),
  );
  const ofNumbers = headed.filter((column) => column > termAt && body.some(({ cells }) => isNumeric(cells[column])));
  const rateColumns = named.length > 0 ? named : ofNumbers;
  if (body.length === 0 || rateColumns.length === 0) return [];
  const keys = keyColumnsOf(
    body.map(({ cells }) => cells),
    termAt,
    rateColumns,
  );
  const unitAt = columnOf(header, /^(unit|einheit|unité|unità)$/i);
  const mayLackRates = keys.length > 0 || isExport || rateColumns.length > 1;
  const curves = new Curves(grid, headerAt);
  for (const { cells, row } of body) {
    const isWhole =
      cells.length === header.length || (cells.length > header.length && isBlankRow(cells.slice(header.length)));
    const fault = isWhole ? undefined : finding("cell-count.curve", { cells: cells.length, headings: header.length });
    for (const column of rateColumns) {
      const heading = String(header[column]);
      const labels = [...keys.map((key) => asIsoDate(String(cells[key] ?? ""))), heading];
      const texts = [heading, ...(isExport ? [...cells, ...header] : [cells[unitAt] ?? ""]).map(String)];
      const quote = { term: cells[termAt] ?? "", rate: cells[column] ?? "", row, fault };
      curves.add(labels, texts, quote, mayLackRates && isWhole && isMissing(quote.rate));
    }
  }
  return curves.all();
}

function termsAcross(grid: Grid, headerAt: number): QuotedCurve[] {
  const header = grid.rows[headerAt];
  const isTerm = header.some(isStatedTerm) ? isStatedTerm : isNumeric;
  const termColumns = header.flatMap((cell, column) => (isTerm(cell) ? [column] : []));
  const above = grid.rows[headerAt - 1] ?? [];
  const hasBlocks = new Set(above.slice(termColumns[0]).filter(Boolean)).size > 1;
  const curves = new Curves(grid, headerAt);
  grid.rows.forEach((cells, index) => {
    if (index <= headerAt || !termColumns.some((column) => isNumeric(cells[column]))) return;
    const ofRow = cells.slice(0, termColumns[0]).map((cell) => asIsoDate(String(cell)));
    const isWhole = cells.length >= header.length && isBlankRow(cells.slice(header.length));
    const fault = isWhole ? undefined : finding("cell-count.curve", { cells: cells.length, headings: header.length });
    for (const column of termColumns) {
      const heading = String(header[column]);
      const block = issuersIn(heading) ?? (hasBlocks ? String(above.slice(0, column + 1).findLast(Boolean) ?? "") : "");
      const labels = [
        ...(ofRow.some(isDate) ? ofRow.filter((text) => isDate(text) || !/\d{4}/.test(text)) : ofRow),
        block,
      ];
      const texts = [heading, ...labels, ...header.slice(0, termColumns[0]).map(String)];
      curves.add(
        labels,
        texts,
        { term: heading, rate: cells[column], row: index + 1, fault },
        isMissing(cells[column]),
      );
    }
  });
  return curves.all();
}

/** The nearest row above the parameters with a name for each curve, and not a code. */
function namesAbove(rows: readonly Row[], parameterAt: number, termAt: number): number {
  return rows.slice(0, parameterAt).findLastIndex((row) => /^\D+$/.test(String(row[termAt + 1] ?? "")));
}

/** Nothing, if no header is found. */
export function curvesOfSheet(grid: Grid): QuotedCurve[] | undefined {
  const top = grid.rows.slice(0, MOST_ROWS_ABOVE);
  const parameterAt = top.findIndex((row) => columnOf(row, /^coupon.freq$/i) >= 0);
  if (parameterAt > 0) {
    const termAt = columnOf(top[parameterAt], PARAMETER);
    const headerAt = namesAbove(top, parameterAt, termAt);
    const firstAt = top.findLastIndex((row) => PARAMETER.test(textOf(row[termAt]))) + 1;
    return headerAt < 0 ? undefined : termsDown(grid, headerAt, termAt, firstAt);
  }
  for (const [index, row] of top.entries()) {
    if (new Set(row.filter(Boolean)).size < (row[0] === "" ? 1 : 2)) continue;
    const termAt = columnOf(row, TERM_HEADING);
    const below = grid.rows.slice(index + 1, index + 5000);
    const next = below.find((cells) => cells.some(isNumeric)) ?? [];
    const hasBareYears = termAt >= 0 && !OTHER_TERM_UNIT.test(String(row[termAt]));
    const terms = row.filter(hasBareYears ? (cell) => !Number.isNaN(termIn(cell)) : isStatedTerm);
    if (terms.length > 1 && !isStatedTerm(next[row.indexOf(terms[0])])) return termsAcross(grid, index);
    const statedAt = below.find((cells) => cells.some(isStatedTerm))?.findLastIndex(isStatedTerm) ?? -1;
    const namesRates = [RATE_HEADING, VALUE_HEADING].some((words) => columnOf(row, words) >= 0);
    const isOverRates = below.find((cells) => !isBlankRow(cells)) === next;
    if (hasBareYears && (namesRates || isOverRates)) return termsDown(grid, index, termAt);
    if (statedAt >= 0 && isOverRates && !row.some(isNumeric) && !isStatedTerm(row[statedAt]))
      return termsDown(grid, index, statedAt);
    if (statedAt >= 0 && columnOf(row, VALUE_HEADING) >= 0) return termsDown(grid, index, statedAt);
  }
  return undefined;
}

import { basename } from "node:path";
import { refuse, withPlace, type YieldCurve } from "@barwert/core";
import { finding } from "#problems";
import { splitPart } from "../files/file-part.ts";
import { type GridCell, plainNumber, readGrids } from "../tabular/grid.ts";
import { asIsoDate } from "../tabular/iso-date.ts";
import { readEach } from "../tabular/read-each.ts";
import { wordKey } from "../tabular/words.ts";
import { curvesOfSheet, type QuotedCurve } from "./curve-sheets.ts";
import { isStatedTerm, termIn } from "./curve-terms.ts";
import { parseRate } from "./rate.ts";

type Point = YieldCurve["points"][number];

/** "3.3 %" in a title is a rate, and no unit. The SNB's cubes and the ECB's series are in per cent, and need not say so. */
const UNITS: readonly (readonly [RegExp, number])[] = [
  [/(?<!\d ?)(\bbps?\b|basis ?p(oin|unk)t|points? de base|punti base)/i, 10_000],
  [/(?<!\d ?)(‰|promille|(per|pour) mille)/i, 1000],
  [/(?<!(?<!\d{3})\d ?)(%|per ?cent|prozent|pour[ -]?cent|pct)|^CubeId\b|^D0$|^PCPA$|\bYC\.B\.|^SR_\d/i, 100],
];
/** The ECB's model is SV_C_YM, and C is for continuous. */
const CONTINUOUS =
  /continuous(ly)? compound|stetige? verzins|\(stetig\)|(composition|capitalisation) continue|SV_C_YM|^SR_\d/i;
const LONGEST_TERM = 150;
/** Bare numbers above the first are more likely per cent, and in a workbook "per cent" below the second more likely fractions. */
const [LARGEST_FRACTION, SMALLEST_PER_CENT] = [0.1, 0.06];

function rateIn(cell: GridCell, unit: number | undefined): number {
  const number = plainNumber(cell);
  if (unit === undefined || Number.isNaN(number)) return parseRate(String(cell));
  return Number((number / unit).toPrecision(15));
}

function checkUnit({ quotes, place }: QuotedCurve, unit: number | undefined): void {
  const bare = quotes.map(({ rate }) => Math.abs(plainNumber(rate)));
  const high = unit === undefined ? quotes.find((_, index) => bare[index] > LARGEST_FRACTION) : undefined;
  if (high !== undefined) refuse(finding("rate-ambiguous.bareCurve"), { row: high.row, value: String(high.rate) });
  const isLow = bare.every((rate) => rate < SMALLEST_PER_CENT) && bare.some((rate) => rate > 0);
  if (unit === 100 && place.sheet !== undefined && isLow) refuse(finding("rate-ambiguous.curve"));
}

function pointsOf(curve: QuotedCurve): Point[] {
  const { texts } = curve;
  const [unit] = texts.flatMap((text) => UNITS.flatMap(([words, size]) => (words.test(text) ? [size] : [])));
  // Exports sort their terms as text. Among bare numbers, one out of order is more likely a slip.
  const isExport = curve.quotes.every(({ term }) => isStatedTerm(term));
  const quotes = isExport ? curve.quotes.toSorted((a, b) => termIn(a.term) - termIn(b.term)) : curve.quotes;
  let longest = -1;
  const points = readEach(quotes, ({ term: cell, rate, fault }) => {
    if (fault !== undefined) refuse(fault);
    const term = termIn(cell);
    if (!(term > longest && term >= 0 && term <= LONGEST_TERM))
      refuse(finding("term-invalid.curve", { longest: LONGEST_TERM }), { value: String(cell) });
    longest = term;
    return { term, rate: rateIn(rate, unit) };
  });
  checkUnit(curve, unit);
  const isContinuous = texts.some((text) => CONTINUOUS.test(text));
  return isContinuous ? points.map(({ term, rate }) => ({ term, rate: Math.expm1(rate) })) : points;
}

const labelsOf = ({ place, labels }: QuotedCurve) => [place.sheet ?? "", ...labels];
const MOST_LABELS_LISTED = 6;

/** For each thing in which the curves differ, its values. */
function choiceAmong(curves: readonly QuotedCurve[], file: string) {
  const all = curves.map(labelsOf);
  const differing = all[0]
    .map((_, at) => [...new Set(all.map((labels) => labels[at] ?? ""))])
    .flatMap((values, at) => (values.length > 1 || (curves.length === 1 && values[0]) ? [{ values, at }] : []));
  const listed = differing.map(({ values }) =>
    (values.length > MOST_LABELS_LISTED ? [...values.slice(0, 3), "…", ...values.slice(-2)] : values).join(", "),
  );
  const latest = all.findLast((labels) => labels.some((label) => /^\d{4}-/.test(label)));
  const example = `${basename(file)}#${differing.map(({ at }) => (latest ?? all[0])[at]).join(",")}`;
  return { parts: listed.join("; "), example };
}

function theOneCurve(curves: readonly QuotedCurve[], file: string, part?: string): QuotedCurve {
  const keyOf = (text: string) => wordKey(asIsoDate(text));
  const picked = curves.filter((curve) => {
    const keys = part === undefined ? [] : labelsOf(curve).map(keyOf);
    return (
      part === undefined || keys.includes(keyOf(part)) || part.split(",").every((word) => keys.includes(keyOf(word)))
    );
  });
  if (picked.length === 1) return picked[0];
  if (picked.length === 0)
    refuse(finding("part-unknown", { part: part ?? "", parts: choiceAmong(curves, file).parts }));
  const { parts, example } = choiceAmong(picked, file);
  const whole = part === undefined ? example : `${example},${part}`;
  return refuse(finding("part-needed.curves", { count: picked.length, parts, example: whole }));
}

/** Spot rates with yearly compounding, by term in years. `FILE#part` picks one of several curves. */
export async function readCurve(file: string, name = file): Promise<YieldCurve> {
  const { path, part } = splitPart(file);
  const shown = name === file ? path : name;
  const sheets = (await readGrids(path, shown)).map(curvesOfSheet);
  return withPlace({ file: shown }, () => {
    if (sheets.every((curves) => curves === undefined)) refuse(finding("column-missing.curve"));
    const curves = sheets.flatMap((ofSheet) => ofSheet ?? []);
    if (curves.length === 0) refuse(finding("curve-empty.spot"));
    const curve = theOneCurve(curves, shown, part);
    // A summary should show which day's curve it was.
    const which = part ?? curve.labels.find((label) => /^\d{4}-\d\d/.test(label));
    const points = withPlace({ ...curve.place, file: shown }, () => pointsOf(curve));
    const blankTerms = curve.blanks
      .map(termIn)
      .filter((term) => term >= 0)
      .sort((a, b) => a - b);
    return {
      name: which === undefined ? basename(shown) : `${basename(shown)} #${which}`,
      points,
      ...(blankTerms.length > 0 && { blankTerms }),
    };
  });
}

import { basename } from "node:path";
import { InputError, type Problem, refuse, withPlace, type YieldCurve } from "@barwert/core";
import { finding } from "#problems";
import { type Grid, type GridCell, isBlankRow, plainNumber, readGrids } from "../tabular/grid.ts";
import { parseRate } from "./rate.ts";

const TERM_HEADING = /^(terms?|maturity|tenor|years?|laufzeit|jahre?|durée|échéance|années?|durata|scadenza|anni)\b/i;
const RATE_HEADING = /^(rate|spot|yield|interest|zins|kassazins|rendite|taux|tasso)/i;
const PER_CENT = /%|per ?cent|prozent|pour ?cent|pct/i;
const LONGEST_TERM = 150;

function pointOf(
  term: GridCell,
  rate: GridCell,
  isPerCent: boolean,
  previousTerm: number,
): YieldCurve["points"][number] {
  const years = plainNumber(term);
  if (!(years > previousTerm && years >= 0 && years <= LONGEST_TERM)) {
    refuse(finding("term-invalid.curve", { longest: LONGEST_TERM }), { value: String(term) });
  }
  const text = String(rate);
  return { term: years, rate: parseRate(isPerCent && !text.endsWith("%") ? `${text}%` : text) };
}

function curveOf({ rows, place }: Grid, name: string): YieldCurve {
  const find = (cells: readonly GridCell[], heading: RegExp) =>
    cells.findIndex((cell) => heading.test(String(cell).replaceAll("_", " ")));
  const headerAt = rows.findIndex((cells) => find(cells, TERM_HEADING) >= 0 && find(cells, RATE_HEADING) >= 0);
  const header = rows[headerAt] ?? [];
  const [termAt, rateAt] = [find(header, TERM_HEADING), find(header, RATE_HEADING)];
  if (
    headerAt < 0 ||
    header.filter((cell) => RATE_HEADING.test(String(cell))).length > 1 ||
    /month|monat|mois|mesi|\bbp\b/i.test(`${header[termAt]} ${header[rateAt]}`)
  ) {
    refuse(finding("column-missing.curve"));
  }
  const points: YieldCurve["points"][number][] = [];
  const problems: Problem[] = [];
  rows.forEach((cells, index) => {
    if (index <= headerAt || isBlankRow(cells)) return;
    try {
      if (cells.length !== header.length) {
        refuse(finding("cell-count.curve", { cells: cells.length, headings: header.length }));
      }
      points.push(
        pointOf(cells[termAt], cells[rateAt], PER_CENT.test(String(header[rateAt])), points.at(-1)?.term ?? -1),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ ...error.problems[0], row: index + 1 });
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  if (points.length === 0) refuse(finding("curve-empty"));
  // A workbook's cell that shows 1.25 % holds 0.0125, whatever its heading says.
  if (
    place.sheet !== undefined &&
    PER_CENT.test(String(header[rateAt])) &&
    points.every(({ rate }) => Math.abs(rate) <= 0.002)
  ) {
    refuse(finding("rate-ambiguous.curve"));
  }
  return { name, points };
}

/** Spot rates by term in years. A rate is written as on the command line, or bare under a heading with a per cent sign. */
export async function readCurve(file: string, name = file): Promise<YieldCurve> {
  const [grid] = await readGrids(file);
  return withPlace({ ...grid.place, file: name }, () => curveOf(grid, basename(name)));
}

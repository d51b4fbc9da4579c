import { basename } from "node:path";
import { InputError, type Problem, refuse, withPlace, type YieldCurve } from "@barwert/core";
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
    refuse({
      code: "term-invalid",
      value: String(term),
      message: `a term must be a number of years up to ${LONGEST_TERM}, and longer than the one above it`,
      remedy: "Give each term once, from short to long.",
    });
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
    refuse({
      code: "column-missing",
      message: 'a curve needs one column "term", in years, and one column "rate"',
      remedy: "Write rows such as 10,1.25%.",
    });
  }
  const points: YieldCurve["points"][number][] = [];
  const problems: Problem[] = [];
  rows.forEach((cells, index) => {
    if (index <= headerAt || isBlankRow(cells)) return;
    try {
      if (cells.length !== header.length) {
        refuse({
          code: "cell-count",
          message: `the row has ${cells.length} cells, but the header has ${header.length}`,
          remedy: "Write decimals with a point.",
        });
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
  if (points.length === 0)
    refuse({ code: "curve-empty", message: "the curve has no rates", remedy: "Write rows such as 10,1.25%." });
  // A workbook's cell that shows 1.25 % holds 0.0125, whatever its heading says.
  if (
    place.sheet !== undefined &&
    PER_CENT.test(String(header[rateAt])) &&
    points.every(({ rate }) => Math.abs(rate) <= 0.002)
  ) {
    refuse({
      code: "rate-ambiguous",
      message: "the heading says per cent, but the rates look like fractions",
      remedy: 'Call the column "rate", and give fractions.',
    });
  }
  return { name, points };
}

/** Spot rates by term in years. A rate is written as on the command line, or bare under a heading with a per cent sign. */
export async function readCurve(file: string, name = file): Promise<YieldCurve> {
  const [grid] = await readGrids(file);
  return withPlace({ ...grid.place, file: name }, () => curveOf(grid, basename(name)));
}

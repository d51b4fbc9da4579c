// The layouts in which a file can hold paths of yearly returns.
import { entryOf, refuse } from "@barwert/core";
import { finding } from "#problems";
import {
  filledRows,
  type Grid,
  type GridCell,
  type GridRow,
  isBlankRow,
  isNumeric,
  plainNumber,
} from "../tabular/grid.ts";

const PATH_HEADING = /^(path|scenario|pfad|szenario|scénario|trajectoire|percorso|run|id|nr\.?|no\.?)$/i;
const YEAR_HEADING = /^(year|jahr|année|anno|t)$/i;
const RETURN_HEADING = /^(return|rendite|rendement|rendimento)/i;
/** What a spreadsheet computes from the paths is no further path. */
const STATISTIC =
  /^(totale?|sum(me)?|somme|mean|average|mittel(wert)?|durchschnitt|moyenne|m[eé]dian?[ae]?|std\w*|sd|volatil\S+|min(imum)?|max(imum)?)[.:]?$/i;
export const FIRST_CALENDAR_YEAR = 1900;

/** A cell and its row in the file. */
export type Placed = readonly [cell: GridCell, row: number];

export interface ScenarioTable {
  /** The titles, and the row of headings. */
  readonly labels: readonly GridRow[];
  /** What each year is called; nothing, where a file has no headings. */
  readonly years?: readonly GridCell[];
  readonly paths: readonly (readonly Placed[])[];
}

type Paths = Omit<ScenarioTable, "labels">;

const isStatistic = (cell: GridCell | undefined) => STATISTIC.test(String(cell));

/** A row for each path and year. */
function fromList(body: readonly GridRow[], [pathAt, yearAt, returnAt]: readonly number[]): Paths {
  const byPath = new Map<GridCell, GridRow[]>();
  for (const line of body.filter(({ cells }) => !isStatistic(cells[pathAt])))
    entryOf(byPath, line.cells[pathAt], () => []).push(line);
  const yearOf = ({ cells }: GridRow) => plainNumber(cells[yearAt] ?? "");
  const paths = [...byPath.values()].map((lines) => lines.sort((a, b) => yearOf(a) - yearOf(b)));
  const years = (paths[0] ?? []).map(yearOf);
  const odd = paths.flatMap((lines) => lines.filter((line, at) => yearOf(line) !== years[at])).at(0);
  if (odd !== undefined) refuse(finding("scenario-invalid.years"), { row: odd.row });
  return { years, paths: paths.map((lines) => lines.map(({ cells, row }) => [cells[returnAt], row])) };
}

function fromColumns(header: readonly GridCell[], body: readonly GridRow[]): Paths {
  const paths = header.flatMap((heading, at) =>
    at === 0 || isStatistic(heading) ? [] : [body.map(({ cells, row }): Placed => [cells[at], row])],
  );
  return { years: body.map(({ cells }) => cells[0]), paths };
}

function fromRows(lines: readonly GridRow[], firstColumn: number): Placed[][] {
  return lines.map(({ cells, row }) => cells.slice(firstColumn).map((cell): Placed => [cell, row]));
}

/** Under an empty corner, the first column may hold the years or the paths' names. */
function hasYearsDown(header: readonly GridCell[], body: readonly GridRow[]): boolean {
  const [down, across] = [body.map(({ cells }) => cells[0]), header.slice(1)].map((cells) => cells.map(plainNumber));
  const counts = (numbers: number[]) => numbers.length > 1 && numbers.every((number, at) => number === numbers[0] + at);
  if (!counts(down) || across[0] >= FIRST_CALENDAR_YEAR) return false;
  if (down[0] === 1 && across[0] === 1) refuse(finding("scenario-invalid.direction"));
  return down[0] >= FIRST_CALENDAR_YEAR;
}

function pathsUnder(header: readonly GridCell[], body: readonly GridRow[]): Paths {
  const tooLong = body.find(({ cells }) => !isBlankRow(cells.slice(header.length)));
  if (tooLong !== undefined) refuse(finding("cell-count.returns"), { row: tooLong.row });
  const [pathAt, yearAt, returnsAt] = [PATH_HEADING, YEAR_HEADING, RETURN_HEADING].map((heading) =>
    header.flatMap((cell, at) => (heading.test(String(cell)) ? [at] : [])),
  );
  if (pathAt.length > 0 && yearAt.length > 0 && returnsAt.length > 0) {
    if (returnsAt.length > 1)
      refuse(finding("column-repeated.returns", { headings: returnsAt.map((at) => header[at]).join(", ") }));
    return fromList(body, [pathAt[0], yearAt[0], returnsAt[0]]);
  }
  if (yearAt[0] === 0 || (header[0] === "" && hasYearsDown(header, body))) return fromColumns(header, body);
  const firstColumn = Number(pathAt[0] === 0 || header[0] === "");
  return { years: header.slice(firstColumn), paths: fromRows(body, firstColumn) };
}

function withoutEmptyColumns(lines: readonly GridRow[]): GridRow[] {
  const isFilled: boolean[] = [];
  for (const { cells } of lines) for (const [at, cell] of cells.entries()) isFilled[at] ||= cell !== "";
  return lines.map(({ row, cells }) => ({ row, cells: cells.filter((_, at) => isFilled[at]) }));
}

export function scenarioTableOf(grid: Grid): ScenarioTable {
  const all = filledRows(grid);
  const isTitle = ({ cells }: GridRow) =>
    cells.slice(1).every((cell) => cell === "" || cell === cells[0]) && !isNumeric(cells[0]);
  const start = Math.max(
    0,
    all.findIndex((line) => !isTitle(line)),
  );
  const titles = all.slice(0, start);
  const lines = withoutEmptyColumns(all.slice(start).filter(({ cells }) => !isStatistic(cells[0])));
  if (lines.length === 0) return { labels: titles, paths: [] };
  const [header, ...body] = lines;
  const isHeading = (cell: GridCell) => /^\p{L}|^[1-9]\d*$/u.test(String(cell));
  const hasHeader = !isNumeric(header.cells[0]) || header.cells.every(isHeading);
  return hasHeader
    ? { labels: [...titles, header], ...pathsUnder(header.cells, body) }
    : { labels: titles, paths: fromRows(lines, 0) };
}

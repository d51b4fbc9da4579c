import { basename } from "node:path";
import { FORECAST_RANGES, type ReturnScenarios, refuse, withPlace } from "@barwert/core";
import { finding } from "#problems";
import { type Grid, type GridCell, isBlankRow, plainNumber, readGrids } from "../tabular/grid.ts";

const PATH_HEADING = /^(path|scenario|pfad|szenario|scénario|trajectoire|percorso|run|id|nr\.?|no\.?)$/i;
const YEAR_HEADING = /^(year|jahr|année|anno|t)$/i;
const RETURN_HEADING = /^(return|rendite|rendement|rendimento)/i;

/** A cell and its row in the file. */
type Placed = readonly [cell: GridCell, row: number];

/** The paths, and what each of their years is called; nothing, where a file has no headings. */
interface Table {
  readonly years?: readonly GridCell[];
  readonly paths: readonly (readonly Placed[])[];
}

/** A factor such as 1.03, or per cent without the sign, falls outside the range. */
function returnOf([cell = "", row]: Placed): number {
  const isPerCent = typeof cell === "string" && cell.endsWith("%");
  const value = isPerCent ? plainNumber(cell.slice(0, -1).trim()) / 100 : plainNumber(cell);
  const [least, greatest] = FORECAST_RANGES.return;
  return value >= least && value < greatest
    ? value
    : refuse(finding("scenario-invalid.value"), { row, value: String(cell) });
}

type Rows = readonly { readonly cells: readonly GridCell[]; readonly row: number }[];

/** A row for each path and year. */
function fromList(body: Rows, [pathAt, yearAt, returnAt]: readonly number[]): Table {
  const byPath = new Map<GridCell, Rows[number][]>();
  for (const line of body) {
    const lines = byPath.get(line.cells[pathAt]);
    if (lines === undefined) byPath.set(line.cells[pathAt], [line]);
    else lines.push(line);
  }
  const yearOf = ({ cells }: Rows[number]) => plainNumber(cells[yearAt] ?? "");
  const paths = [...byPath.values()].map((lines) => lines.sort((a, b) => yearOf(a) - yearOf(b)));
  const years = (paths[0] ?? []).map(yearOf);
  const odd = paths.flatMap((lines) => lines.filter((line, at) => yearOf(line) !== years[at])).at(0);
  if (odd !== undefined) refuse(finding("scenario-invalid.years"), { row: odd.row });
  return { years, paths: paths.map((lines) => lines.map(({ cells, row }) => [cells[returnAt], row])) };
}

function tableOf({ rows }: Grid): Table {
  const all = rows.map((cells, index) => ({ cells, row: index + 1 })).filter(({ cells }) => !isBlankRow(cells));
  const [{ cells: header } = { cells: [] }, ...body] = all;
  const columns = [PATH_HEADING, YEAR_HEADING, RETURN_HEADING].map((heading) =>
    header.findIndex((cell) => heading.test(String(cell))),
  );
  if (columns.every((column) => column >= 0)) return fromList(body, columns);
  if (columns[1] === 0) {
    const paths = header.slice(1).map((_, at) => body.map(({ cells, row }): Placed => [cells[at + 1], row]));
    return { years: body.map(({ cells }) => cells[0]), paths };
  }
  const across = (lines: Rows, from: number) =>
    lines.map(({ cells, row }) => cells.slice(from).map((cell): Placed => [cell, row]));
  if (columns[0] === 0 || header[0] === "") return { years: header.slice(1), paths: across(body, 1) };
  const isHeading = (cell: GridCell) => /^\p{L}|^[1-9]\d*$/u.test(String(cell));
  return header.every(isHeading) ? { years: header, paths: across(body, 0) } : { paths: across(all, 0) };
}

const FIRST_CALENDAR_YEAR = 1900;

function scenariosOf(grid: Grid, name: string): ReturnScenarios {
  const { years: headings, paths } = tableOf(grid);
  const years = headings?.length ?? paths[0]?.length;
  if (paths.length === 0 || !years) refuse(finding("scenario-invalid.empty"));
  const numbers =
    headings?.map((heading) =>
      Number(/^(?:(?:year|jahr|année|anno|[yjtr]|return)[ _]?)?(\d+)$/i.exec(String(heading))?.[1]),
    ) ?? [];
  const [first = 1] = numbers;
  if (!(first === 1 || first >= FIRST_CALENDAR_YEAR) || numbers.some((year, at) => year !== first + at))
    refuse(finding("scenario-invalid.years"));
  const returns = new Float64Array(paths.length * years);
  paths.forEach((path, index) => {
    if (path.length !== years)
      refuse(finding("scenario-invalid.length", { given: path.length, years }), { row: path[0]?.[1] });
    returns.set(path.map(returnOf), index * years);
  });
  return { name, years, returns, ...(first > 1 && { firstYear: first }) };
}

/** Yearly returns: a row for each path, or a column for each beside `year`, or the columns `path`, `year` and `return`. */
export async function readScenarios(file: string): Promise<ReturnScenarios> {
  const [grid] = await readGrids(file);
  return withPlace({ ...grid.place, file }, () => scenariosOf(grid, basename(file)));
}

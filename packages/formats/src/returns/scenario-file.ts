import { basename } from "node:path";
import { FORECAST_RANGES, type ReturnScenarios, refuse, withPlace } from "@barwert/core";
import { finding } from "#problems";
import { type Grid, isNumeric, plainNumber, readGrids } from "../tabular/grid.ts";
import { checkSimpleReturns, saysPerCent } from "./return-labels.ts";
import { FIRST_CALENDAR_YEAR, type Placed, type ScenarioTable, scenarioTableOf } from "./scenario-tables.ts";

const YEAR = /^(?:(?:year|jahr|année|anno|[yjtr]|return)[ _]?)?(\d+)(?:\.0)?$/i;

/** A factor such as 1.03, or per cent that nothing names as such, falls outside the range. */
function returnOf([cell = "", row]: Placed, isPerCent: boolean): number {
  const text = String(cell);
  const value = plainNumber(text.replace(/\s*%$/, "")) / (isPerCent || text.endsWith("%") ? 100 : 1);
  const [least, greatest] = FORECAST_RANGES.return;
  return value >= least && value < greatest ? value : refuse(finding("scenario-invalid.value"), { row, value: text });
}

/** Yearly returns that all lie within 1 % of 0 are more likely fractions, whatever the labels say. */
function isInPerCent({ labels, paths }: ScenarioTable): boolean {
  if (!labels.some(({ cells }) => cells.map(String).some(saysPerCent))) return false;
  const bare = paths.flat().flatMap(([cell = ""]) => Math.abs(plainNumber(cell)) || []);
  if (bare.length > 0 && bare.every((size) => size < 1)) refuse(finding("return-unit-doubtful"));
  return true;
}

function scenariosOf(grid: Grid, name: string): ReturnScenarios {
  const table = scenarioTableOf(grid);
  const { years: headings, paths } = table;
  checkSimpleReturns(table.labels);
  const years = headings?.length ?? paths[0]?.length;
  if (paths.length === 0 || !years) refuse(finding("scenario-invalid.empty"));
  const numbers = headings?.map((heading) => Number(YEAR.exec(String(heading))?.[1])) ?? [];
  const [first = 1] = numbers;
  if (!(first === 1 || first >= FIRST_CALENDAR_YEAR) || numbers.some((year, at) => year !== first + at))
    refuse(finding("scenario-invalid.years"));
  const isPerCent = isInPerCent(table);
  const returns = new Float64Array(paths.length * years);
  paths.forEach((path, index) => {
    if (path.length !== years)
      refuse(finding("scenario-invalid.length", { given: path.length, years }), { row: path[0]?.[1] });
    returns.set(
      path.map((placed) => returnOf(placed, isPerCent)),
      index * years,
    );
  });
  return { name, years, returns, ...(first > 1 && { firstYear: first }) };
}

/** Yearly returns: a row for each path, or a column for each beside `year`, or the columns `path`, `year` and `return`. */
export async function readScenarios(file: string): Promise<ReturnScenarios> {
  const grids = await readGrids(file);
  const tables = grids.filter(({ rows }) => rows.some((cells) => cells.some(isNumeric)));
  if (tables.length > 1)
    refuse(finding("column-repeated.returns", { headings: tables.map(({ place }) => place.sheet).join(", ") }), {
      file,
    });
  const grid = tables[0] ?? grids[0];
  return withPlace({ ...grid.place, file }, () => scenariosOf(grid, basename(file)));
}

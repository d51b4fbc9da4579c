// Monthly returns, or the levels of an index from which they follow.
import {
  endOfMonth,
  InputError,
  LARGEST_MONTHLY_RETURN,
  type Month,
  type MonthlyReturn,
  monthOf,
  type Problem,
  refuse,
  withPlace,
} from "@barwert/core";
import { finding } from "#problems";
import { dateReadings } from "../members/vocabulary/date-text.ts";
import { parseRate } from "../settings/rate.ts";
import { type Grid, type GridCell, isBlankRow, plainNumber, readGrids } from "../tabular/grid.ts";

const DATE_HEADING = /^(date|datum|data|month|monat|mois|mese|period[eo]?|période|stichtag)/i;
const RETURN_HEADING = /return|rendite|rendement|rendiment|performance/i;
const LEVEL_HEADING = /index|indice|level|niveau|livello|^(stand|kurs|nav|close|cours|corso)\b/i;
const NOT_MONTHLY = /ytd|cumul|kumul|p\.? ?a\b|annu|year|jahr|année|anno|quart|trimest|seit|since|depuis|\bbps?\b/i;
const PER_CENT = /%|per ?cent|prozent|pour ?cent|pct/i;

/** Markets close on a month's last working day, which is never earlier. */
const LAST_DAYS_FROM = 25;
/** Bare numbers that are typically larger than this are per cent, not fractions. */
const USUAL_FRACTION = 0.06;

/** Which column is which, if these are the headings of returns. */
export function returnColumnsOf(cells: readonly GridCell[]) {
  const all = (heading: RegExp) => cells.flatMap((cell, at) => (heading.test(String(cell)) ? [at] : []));
  const dateAt = all(DATE_HEADING).find((at) => !RETURN_HEADING.test(String(cells[at])));
  // A "total return index" is an index.
  const levels = all(LEVEL_HEADING).filter((at) => !PER_CENT.test(String(cells[at])));
  const returns = all(RETURN_HEADING).filter((at) => !levels.includes(at) && !NOT_MONTHLY.test(String(cells[at])));
  const values = returns.length > 0 ? returns : levels;
  return dateAt === undefined || values.length === 0 ? undefined : { dateAt, values, isIndex: returns.length === 0 };
}

interface Entry {
  readonly row: number;
  readonly month: Month;
  /** 31 where only the month is given. */
  readonly day: number;
  readonly cell: GridCell;
}

function dateOf(cell: GridCell, countsDaysFrom1904: boolean): Pick<Entry, "month" | "day"> {
  const text = String(cell);
  const parts =
    /^(?<year>\d{4})[-/M]?(?<month>\d\d)$/.exec(text) ??
    /^(?<month>\d\d?|\p{L}{3,9})[./ -]+(?<year>\d{4})$/u.exec(text);
  const spelt = parts?.groups
    ? `15${/\d/.test(parts.groups.month) ? `.${parts.groups.month}.` : ` ${parts.groups.month} `}${parts.groups.year}`
    : text;
  const { days, note } = dateReadings(spelt, { latestYear: 2099, countsDaysFrom1904 });
  // The last days of a month cannot be months, so 01/31/2026 and 31/01/2026 each have one reading.
  const day = days.slice(0, 2).find((reading) => reading > 0);
  if (day === undefined || note === "year-only") refuse(finding("return-month-invalid"), { value: text });
  return { month: monthOf(day), day: parts === null ? day % 100 : 31 };
}

/** Reads every row, so that all the bad ones are named at once. */
function eachOf<Item extends { readonly row: number }, Read>(
  items: readonly Item[],
  read: (item: Item) => Read,
): Read[] {
  const problems: Problem[] = [];
  const results = items.flatMap((item) => {
    try {
      return [read(item)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ ...error.problems[0], row: item.row });
      return [];
    }
  });
  if (problems.length > 0) throw new InputError(problems);
  return results;
}

function checkedReturn(month: Month, earned: number, cell: GridCell): MonthlyReturn {
  if (!(Math.abs(earned) <= LARGEST_MONTHLY_RETURN)) refuse(finding("return-invalid"), { value: String(cell) });
  return { date: endOfMonth(month), return: earned };
}

function listedReturns(entries: readonly Entry[], isPerCent: boolean, isWorkbook: boolean): MonthlyReturn[] {
  const hasSign = (cell: GridCell) => String(cell).endsWith("%");
  const bare = entries.filter(({ cell }) => !hasSign(cell)).map(({ cell }) => Math.abs(plainNumber(cell)));
  const large = bare.filter((size) => size > USUAL_FRACTION).length;
  // A workbook's cell that shows 1.2 % holds 0.012, whatever its heading says.
  if (
    isPerCent ? isWorkbook && large === 0 && bare.some((size) => size > 0) : bare.length > 2 && 2 * large > bare.length
  )
    refuse(finding("return-unit-doubtful"));
  const seen = new Set<Month>();
  return eachOf(entries, ({ month, day, cell }) => {
    if (day < LAST_DAYS_FROM) refuse(finding("return-month-invalid.day"));
    if (seen.has(month)) refuse(finding("return-month-repeated", { month: endOfMonth(month).slice(0, 7) }));
    seen.add(month);
    return checkedReturn(month, parseRate(isPerCent && !hasSign(cell) ? `${cell}%` : String(cell)), cell);
  });
}

/** Of daily levels, each month's last counts. A month that is not over, or follows a gap, has no return. */
function indexReturns(entries: readonly Entry[]): MonthlyReturn[] {
  const levels = eachOf(entries, (entry) => {
    const level = typeof entry.cell === "number" ? entry.cell : plainNumber(entry.cell.replace(/['’\s]/g, ""));
    return level > 0 ? { ...entry, level } : refuse(finding("return-invalid.level"), { value: String(entry.cell) });
  }).sort((a, b) => a.month - b.month || a.day - b.day);
  const twice = levels.find(({ month, day }, at) => month === levels[at - 1]?.month && day === levels[at - 1].day);
  if (twice)
    refuse(finding("return-month-repeated", { month: endOfMonth(twice.month).slice(0, 7) }), { row: twice.row });
  const closing = new Map(levels.filter(({ day }) => day >= LAST_DAYS_FROM).map((entry) => [entry.month, entry]));
  if (closing.size === 0 && levels.length > 0) refuse(finding("return-month-invalid.day"), { row: levels[0].row });
  return eachOf([...closing.values()], ({ month, level, cell }) => {
    const before = closing.get(month - 1);
    return before === undefined ? [] : [checkedReturn(month, level / before.level - 1, cell)];
  }).flat();
}

function returnsOf({ rows, place, countsDaysFrom1904 = false }: Grid): MonthlyReturn[] {
  const headerAt = rows.findIndex((cells) => returnColumnsOf(cells) !== undefined);
  const header = rows[headerAt] ?? [];
  const { dateAt, values, isIndex } = returnColumnsOf(header) ?? refuse(finding("column-missing.returns"));
  if (values.length > 1)
    refuse(finding("column-repeated.returns", { headings: values.map((at) => header[at]).join(", ") }));
  const filled = rows.flatMap((cells, at) => (at > headerAt && !isBlankRow(cells) ? [{ row: at + 1, cells }] : []));
  const entries = eachOf(filled, ({ row, cells }) => {
    if (cells.slice(header.length).some((cell) => cell !== "")) refuse(finding("cell-count.returns"));
    return { row, ...dateOf(cells[dateAt] ?? "", countsDaysFrom1904), cell: cells[values[0]] ?? "" };
  }).filter(({ cell }) => cell !== "");
  const isPerCent = [
    header[values[0]],
    ...rows
      .slice(0, headerAt)
      .flat()
      .filter((cell) => /\b(in|en) (%|pro|p)/i.test(String(cell))),
  ].some((cell) => PER_CENT.test(String(cell)));
  const returns = isIndex ? indexReturns(entries) : listedReturns(entries, isPerCent, place.sheet !== undefined);
  if (returns.length === 0) refuse(finding("returns-empty"));
  return returns.sort((a, b) => a.date.localeCompare(b.date));
}

/** A table of `date, return` or of `date, index`. A month whose cell is blank has no return. */
export async function readReturns(file: string, name = file): Promise<MonthlyReturn[]> {
  const grids = await readGrids(file);
  const tables = grids.filter(({ rows }) => rows.some((cells) => returnColumnsOf(cells) !== undefined));
  if (tables.length > 1)
    refuse(finding("column-repeated.returns", { headings: tables.map(({ place }) => place.sheet).join(", ") }), {
      file: name,
    });
  const grid = tables[0] ?? grids[0];
  return withPlace({ ...grid.place, file: name }, () => returnsOf(grid));
}

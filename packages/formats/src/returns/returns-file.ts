// Monthly returns, or the levels of an index from which they follow.
import {
  endOfMonth,
  LARGEST_MONTHLY_RETURN,
  type Month,
  type MonthlyReturn,
  monthOf,
  refuse,
  withPlace,
} from "@barwert/core";
import { finding } from "#problems";
import { dateReadings } from "../members/vocabulary/date-text.ts";
import { parseRate } from "../settings/rate.ts";
import { filledRows, type Grid, type GridCell, isTotalsRow, plainNumber, readGrids } from "../tabular/grid.ts";
import { readEach } from "../tabular/read-each.ts";
import { checkSimpleReturns, saysPerCent } from "./return-labels.ts";

const DATE_HEADING = /^(date|datum|data|month|monat|mois|mese|period[eo]?|période|stichtag)/i;
const RETURN_HEADING = /return|rendite|rendement|rendiment|performance/i;
const LEVEL_HEADING = /index|indice|level|niveau|livello|^(stand|kurs|nav|close|cours|corso)\b/i;
const NOT_MONTHLY =
  /[yqi]td|\b([2-9]|\d\d)[ -]?m(onths?|onate|ois|esi)?\b|\b\d+ ?[yj]\b|cumul|kumul|p\.? ?a\b|annu|year|jahr|année|anno|quart|trimest|seit|since|depuis|\bbps?\b/i;

/** Markets close on a month's last working day, which is never earlier. */
const LAST_DAYS_FROM = 25;
/** Bare numbers that are typically larger than this are per cent, not fractions. */
const USUAL_FRACTION = 0.06;

/** Which column is which, if these are the headings of returns. */
export function returnColumnsOf(cells: readonly GridCell[]) {
  const all = (heading: RegExp) => cells.flatMap((cell, at) => (heading.test(String(cell)) ? [at] : []));
  const dateAt = all(DATE_HEADING).find((at) => !RETURN_HEADING.test(String(cells[at])));
  // A "total return index" is an index.
  const levels = all(LEVEL_HEADING).filter((at) => !saysPerCent(String(cells[at])));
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
  return readEach(entries, ({ month, day, cell }) => {
    if (day < LAST_DAYS_FROM) refuse(finding("return-month-invalid.day"));
    if (seen.has(month)) refuse(finding("return-month-repeated", { month: endOfMonth(month).slice(0, 7) }));
    seen.add(month);
    return checkedReturn(month, parseRate(isPerCent && !hasSign(cell) ? `${cell}%` : String(cell)), cell);
  });
}

/** The exchange is closed at weekends and on 31 December. */
function isLastWorkingDay({ month, day }: Entry): boolean {
  const [year, ofYear] = [Math.floor(month / 12), month % 12];
  const later = [1, 2, 3].map((days) => new Date(Date.UTC(year, ofYear, day + days)));
  const isClosed = (date: Date) => date.getUTCDay() % 6 === 0 || (ofYear === 11 && date.getUTCDate() === 31);
  return later.every((date) => date.getUTCMonth() !== ofYear || isClosed(date));
}

/** Of daily levels, each month's last counts. A month that is not over, or follows a gap, has no return. */
function indexReturns(entries: readonly Entry[]): MonthlyReturn[] {
  const levels = readEach(entries, (entry) => {
    const level = typeof entry.cell === "number" ? entry.cell : plainNumber(entry.cell.replace(/['’\s]/g, ""));
    return level > 0 ? { ...entry, level } : refuse(finding("return-invalid.level"), { value: String(entry.cell) });
  }).sort((a, b) => a.month - b.month || a.day - b.day);
  const twice = levels.find(({ month, day }, at) => month === levels[at - 1]?.month && day === levels[at - 1].day);
  if (twice)
    refuse(finding("return-month-repeated", { month: endOfMonth(twice.month).slice(0, 7) }), { row: twice.row });
  const closing = new Map(levels.filter(({ day }) => day >= LAST_DAYS_FROM).map((entry) => [entry.month, entry]));
  if (closing.size === 0 && levels.length > 0) refuse(finding("return-month-invalid.day"), { row: levels[0].row });
  const [previous, last] = levels.slice(-2);
  if (last?.month === previous?.month && last !== undefined && !isLastWorkingDay(last)) closing.delete(last.month);
  return readEach([...closing.values()], ({ month, level, cell }) => {
    const before = closing.get(month - 1);
    return before === undefined ? [] : [checkedReturn(month, level / before.level - 1, cell)];
  }).flat();
}

function returnsOf(grid: Grid): MonthlyReturn[] {
  const { rows, place, countsDaysFrom1904 = false } = grid;
  const headerAt = rows.findIndex((cells) => returnColumnsOf(cells) !== undefined);
  const header = rows[headerAt] ?? [];
  const { dateAt, values, isIndex } = returnColumnsOf(header) ?? refuse(finding("column-missing.returns"));
  if (values.length > 1)
    refuse(finding("column-repeated.returns", { headings: values.map((at) => header[at]).join(", ") }));
  const all = filledRows(grid);
  const titles = all.filter(({ row }) => row <= headerAt);
  // A title that speaks of other returns may mean another column.
  const hasOthers = header.some((cell, at) => at !== dateAt && NOT_MONTHLY.test(String(cell)));
  if (!isIndex && !hasOthers) checkSimpleReturns(titles);
  const [first, ...rest] = all.filter(({ row, cells }) => row > headerAt + 1 && !isTotalsRow(cells));
  const unit = first?.cells[dateAt] === "" && first.cells[values[0]] === "%" ? "%" : "";
  const filled = unit !== "" || first === undefined ? rest : [first, ...rest];
  const entries = readEach(filled, ({ row, cells }) => {
    if (cells.slice(header.length).some((cell) => cell !== "")) refuse(finding("cell-count.returns"));
    return { row, ...dateOf(cells[dateAt] ?? "", countsDaysFrom1904), cell: cells[values[0]] ?? "" };
  }).filter(({ cell }) => cell !== "");
  const stated = titles.flatMap(({ cells }) => cells.map(String)).filter((text) => /\b(in|en) (%|p)/i.test(text));
  const isPerCent = [String(header[values[0]]), unit, ...stated].some(saysPerCent);
  const returns = isIndex ? indexReturns(entries) : listedReturns(entries, isPerCent, place.sheet !== undefined);
  if (returns.length === 0) refuse(finding("returns-empty"));
  return returns.sort((a, b) => a.date.localeCompare(b.date));
}

/** A table of `date, return` or of `date, index`. A month whose cell is blank has no return. */
export async function readReturns(file: string, name = file): Promise<MonthlyReturn[]> {
  const grids = await readGrids(file, name);
  const tables = grids.filter(({ rows }) => rows.some((cells) => returnColumnsOf(cells) !== undefined));
  if (tables.length > 1)
    refuse(finding("column-repeated.returns", { headings: tables.map(({ place }) => place.sheet).join(", ") }), {
      file: name,
    });
  const grid = tables[0] ?? grids[0];
  return withPlace({ ...grid.place, file: name }, () => returnsOf(grid));
}

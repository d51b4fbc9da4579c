import {
  amountReadings,
  formatIsoDate,
  LARGEST_AMOUNT,
  MOVEMENT_KINDS,
  type Movement,
  type MovementKind,
  refuse,
  withPlace,
} from "@barwert/core";
import { finding } from "#problems";
import { dateReadings } from "../members/vocabulary/date-text.ts";
import { isDash } from "../members/vocabulary/member-words.ts";
import { THOUSANDS } from "../members/vocabulary/units.ts";
import { filledRows, type Grid, type GridCell, isBlankRow, readGrids } from "../tabular/grid.ts";
import { readEach } from "../tabular/read-each.ts";
import { suggestWord } from "../tabular/words.ts";
import { kindOfWord, type MovementRole, roleOfMovementHeading } from "./movement-words.ts";

const HEADER_ROWS = 20;
const LATEST_YEAR = 2079;
/** A heading such as "Austritt" may stand over dates as well as over amounts. */
const COMPACT_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d$/;
const TOTAL = /^(total|totale|summe|somme|gesamt)\b/i;

interface Table {
  readonly grid: Grid;
  readonly headerAt: number;
  readonly roles: readonly (MovementRole | undefined)[];
}

const isKind = (role: MovementRole | undefined): role is MovementKind => MOVEMENT_KINDS.some((kind) => kind === role);
const holdsAmounts = (role: MovementRole | undefined) => role === "amount" || isKind(role);
const isBlank = (cell: GridCell | undefined) => cell === undefined || cell === "" || isDash(String(cell));

function tableOf(grid: Grid): Table[] {
  const headers = grid.rows
    .slice(0, HEADER_ROWS)
    .map((cells) => cells.map((cell) => roleOfMovementHeading(String(cell))));
  const headerAt = headers.findIndex((roles) => roles.includes("id") && (roles.includes("kind") || roles.some(isKind)));
  if (headerAt < 0) {
    // A sheet of ids with dates or amounts lists movements too, though only its name may say which.
    const lacksKind = headers.some(
      (roles) => roles.includes("id") && (roles.includes("date") || roles.includes("amount")),
    );
    return lacksKind ? refuse(finding("column-missing.movements"), grid.place) : [];
  }
  const titleAt = grid.rows.slice(0, headerAt).findIndex((cells) => THOUSANDS.test(cells.join(" ")));
  if (titleAt >= 0) refuse(finding("unit-other.title"), { ...grid.place, row: titleAt + 1 });
  return [{ grid, headerAt, roles: headers[headerAt] }];
}

/**
 * Reads cells that may be written in several ways, such as with a decimal point or a comma, in the one way that fits
 * them all. NaN is a cell that fits none of the ways, and undefined one that the rest leave in doubt.
 */
function readerOf(cells: readonly GridCell[], readingsOf: (cell: GridCell) => readonly number[]) {
  const all = cells.map(readingsOf).filter((readings) => readings.length > 1);
  const misfits = (all[0] ?? []).map((_, way) => all.filter((readings) => Number.isNaN(readings[way])).length);
  const ways = [...misfits.keys()].filter((way) => misfits[way] === Math.min(...misfits));
  return (cell: GridCell): number | undefined => {
    const readings = readingsOf(cell);
    const values = readings.length === 1 ? readings : ways.map((way) => readings[way]);
    return values.every((value) => Object.is(value, values[0])) ? values[0] : undefined;
  };
}

function readersOf({ grid, headerAt, roles }: Table) {
  const cellsOf = (isWanted: (role: MovementRole | undefined) => boolean) =>
    grid.rows.slice(headerAt + 1).flatMap((cells) => cells.filter((cell, at) => isWanted(roles[at]) && !isBlank(cell)));
  const context = { latestYear: LATEST_YEAR, countsDaysFrom1904: grid.countsDaysFrom1904 === true };
  return {
    amount: readerOf(cellsOf(holdsAmounts), (cell) => (typeof cell === "number" ? [cell] : amountReadings(cell))),
    date: readerOf(
      cellsOf((role) => role === "date"),
      (cell) => {
        const { days, note } = dateReadings(String(typeof cell === "number" ? Math.floor(cell) : cell), context);
        return note === "year-only" ? [Number.NaN] : note === "dotted" ? days.slice(0, 1) : days;
      },
    ),
  };
}

/** With no column of amounts, one that is not understood and holds money is likely meant as that. */
function checkColumns({ grid, headerAt, roles }: Table): void {
  const place = (at: number) => ({ ...grid.place, row: headerAt + 1, column: String(grid.rows[headerAt][at]) });
  roles.forEach((role, at) => {
    if (role !== undefined && !isKind(role) && role !== "id" && roles.indexOf(role) < at)
      refuse(finding("column-repeated.movements"), place(at));
  });
  if (roles.some(holdsAmounts)) return;
  const isMoney = (cell: GridCell | undefined) =>
    typeof cell === "number" || amountReadings(cell ?? "").some((value) => Math.abs(value) >= 100);
  const unread = roles.findIndex(
    (role, at) => role === undefined && grid.rows.slice(headerAt + 1).some((cells) => isMoney(cells[at])),
  );
  if (unread >= 0) refuse(finding("column-unknown.movements"), place(unread));
}

function movementsOfRow(
  cells: readonly GridCell[],
  { grid, headerAt, roles }: Table,
  read: ReturnType<typeof readersOf>,
): Movement[] {
  const place = (at: number) => ({ column: String(grid.rows[headerAt][at]), value: String(cells[at] ?? "") });
  const amountAt = (at: number) => {
    if (isBlank(cells[at])) return undefined;
    const amount = read.amount(cells[at]) ?? refuse(finding("decimal-mark-ambiguous.movements"), place(at));
    const isDate = isKind(roles[at]) && COMPACT_DATE.test(String(cells[at]));
    return Math.abs(amount) <= LARGEST_AMOUNT && !isDate
      ? amount
      : refuse(finding("number-invalid.movements"), place(at));
  };
  const dateAt = (at: number) => {
    if (isBlank(cells[at])) return undefined;
    const day = read.date(cells[at]) ?? refuse(finding("date-order-ambiguous.movements"), place(at));
    if (Number.isNaN(day)) refuse(finding("date-invalid.movements"), place(at));
    return day === 0 ? undefined : formatIsoDate(day);
  };
  const [idAt, kindAt] = [roles.indexOf("id"), roles.indexOf("kind")];
  if (!isBlankRow(cells.slice(roles.length))) refuse(finding("cell-count.movements"));
  const id = String(cells[idAt] ?? "") || refuse(finding("id-missing"), place(idAt));
  const [date, amount] = [dateAt(roles.indexOf("date")), amountAt(roles.indexOf("amount"))];
  const kind = isBlank(cells[kindAt]) ? undefined : kindOfWord(String(cells[kindAt]));
  if (kind === undefined && (amount || !isBlank(cells[kindAt])))
    refuse(
      finding("word-unknown.movements", { suggestion: suggestWord(String(cells[kindAt] ?? ""), MOVEMENT_KINDS) }),
      kindAt < 0 ? {} : place(kindAt),
    );
  const ofColumns = roles.flatMap((role, at) => {
    const paid = isKind(role) && amountAt(at);
    if (paid && amount && role === kind) refuse(finding("column-repeated.movements"), place(at));
    // The row's date is that of its reason.
    return isKind(role) && paid
      ? [{ id, kind: role, date: kind === undefined || kind === role ? date : undefined, amount: paid }]
      : [];
  });
  return kind === undefined ? ofColumns : [{ id, kind, date, amount }, ...ofColumns];
}

const BROUGHT_IN: readonly MovementKind[] = ["entry", "purchase", "disablement"];

/** Books often show what is paid out with a minus. Where most amounts of such a kind have one, it is their usual sign. */
function withUsualSigns(movements: readonly Movement[]): Movement[] {
  const isNegated = (kind: MovementKind) =>
    !BROUGHT_IN.includes(kind) &&
    movements.reduce((sum, each) => sum + (each.kind === kind ? Math.sign(each.amount ?? 0) : 0), 0) < 0;
  const negated = MOVEMENT_KINDS.filter(isNegated);
  return movements.map((each) =>
    each.amount && negated.includes(each.kind) ? { ...each, amount: -each.amount } : each,
  );
}

/**
 * The movements of a period, from a CSV file or from each sheet of a workbook that has the headings. A row is an id with a
 * kind, a date and an amount, or with a column of amounts for each kind.
 */
export async function readMovements(path: string, name = path): Promise<Movement[]> {
  const tables = (await readGrids(path, name)).flatMap(tableOf);
  if (tables.length === 0) refuse(finding("column-missing.movements"), { file: name });
  const movements = tables.flatMap((table) => {
    const { grid, headerAt, roles } = table;
    checkColumns(table);
    const read = readersOf(table);
    const isTotal = (cells: readonly GridCell[]) => {
      const id = String(cells[roles.indexOf("id")] ?? "");
      return TOTAL.test(id) || (id === "" && cells.some((cell) => TOTAL.test(String(cell))));
    };
    const body = filledRows(grid).filter(({ row, cells }) => row > headerAt + 1 && !isTotal(cells));
    return withPlace(grid.place, () => readEach(body, ({ cells }) => movementsOfRow(cells, table, read))).flat();
  });
  return withUsualSigns(movements);
}

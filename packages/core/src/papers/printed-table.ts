import { finding } from "#problems";
import type { Basis } from "../basis/basis.ts";
import type { LifeTable } from "../life/life-table.ts";
import { refuse } from "../problem.ts";

/** A row as printed, by column. A blank cell is left out. */
export type PrintedRow = Readonly<Record<string, number | string>>;

/** The rates that were rebuilt for the papers, by their shipped names. */
export interface PaperRates {
  readonly bases: Readonly<Record<"evk-1970" | "evk-1980", Basis>>;
  readonly lives: Readonly<Record<"sm-1939-44" | "mr-1950" | "fr-1946", LifeTable>>;
}

export interface Tolerance {
  /** The cells that it is for. */
  readonly cells: string;
  /** The largest difference allowed. Without one the cells are only shown, and `cells` says why. */
  readonly limit?: number;
  /** Whether the difference is taken as a share of the printed value. */
  readonly isRelative?: boolean;
}

/** A table of a paper, and how it follows from the rates. */
export interface PrintedTable {
  /** Also the name of its file in tables/papers. */
  readonly id: string;
  readonly title: string;
  /** What of it went into the rebuilt rates, and so is no independent check. */
  readonly fitted: string;
  /** The columns that say what a row is for. All others are compared. */
  readonly keys: readonly string[];
  readonly tolerance: (column: string, row: PrintedRow) => Tolerance;
  readonly recompute: (rates: PaperRates) => (row: PrintedRow) => Readonly<Record<string, number | undefined>>;
}

export interface Paper {
  readonly id: string;
  readonly citation: string;
  /** The rates and the interest of its tables. */
  readonly assumptions: string;
  /** Errata, and what is left out. */
  readonly notes: readonly string[];
  readonly tables: readonly PrintedTable[];
}

export interface CellComparison {
  readonly printed: number;
  /** Missing where the rates give no value. */
  readonly computed?: number;
}

export interface ToleranceResult extends Tolerance {
  readonly count: number;
  /** Infinite where a cell has no computed value. */
  readonly largestDifference: number;
  readonly isMet: boolean;
}

export interface TableComparison extends Pick<PrintedTable, "id" | "title" | "fitted"> {
  readonly isWithinTolerance: boolean;
  readonly tolerances: readonly ToleranceResult[];
  readonly rows: readonly { readonly key: PrintedRow; readonly cells: Readonly<Record<string, CellComparison>> }[];
}

export const NOT_FITTED = "Nothing: it is an independent check.";

export function everyCellWithin(limit: number, isRelative = false): () => Tolerance {
  return () => ({ cells: "all", limit, isRelative });
}

function differenceOf({ printed, computed }: CellComparison, { isRelative }: Tolerance): number {
  if (computed === undefined || Number.isNaN(computed - printed)) return Number.POSITIVE_INFINITY;
  return Math.abs(computed - printed) / (isRelative ? Math.abs(printed) : 1);
}

/** Recomputes every printed cell, and holds it against its tolerance. */
export function comparePrintedTable(
  table: PrintedTable,
  printedRows: readonly PrintedRow[],
  rates: PaperRates,
): TableComparison {
  const { id, title, fitted, keys } = table;
  const recompute = table.recompute(rates);
  const results = new Map<string, ToleranceResult>();
  const rows = printedRows.map((row) => {
    const computed = recompute(row);
    const cells: Record<string, CellComparison> = {};
    for (const column of Object.keys(row).filter((name) => !keys.includes(name))) {
      cells[column] = { printed: Number(row[column]), computed: computed[column] };
      const tolerance = table.tolerance(column, row);
      const before = results.get(tolerance.cells);
      const largestDifference = Math.max(before?.largestDifference ?? 0, differenceOf(cells[column], tolerance));
      const isMet = tolerance.limit === undefined || largestDifference <= tolerance.limit;
      results.set(tolerance.cells, { ...tolerance, count: (before?.count ?? 0) + 1, largestDifference, isMet });
    }
    return { key: Object.fromEntries(keys.map((key) => [key, row[key]])), cells };
  });
  if (results.size === 0) refuse(finding("table-empty.printed", { table: id }));
  const tolerances = [...results.values()];
  return { id, title, fitted, isWithinTolerance: tolerances.every((result) => result.isMet), tolerances, rows };
}

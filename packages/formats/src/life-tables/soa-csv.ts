import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { type Grid, type GridCell, isBlankRow, plainNumber } from "../tabular/grid.ts";
import { wordKey } from "../tabular/words.ts";
import type { RateFile } from "./rate-series.ts";
import { rateFileOfSoa, type SoaTable } from "./soa-tables.ts";

type Rows = Grid["rows"];

const keyOf = (cells: readonly GridCell[]) => wordKey(String(cells[0] ?? "").replace(/^.*->/, ""));

function field(rows: Rows, key: string): string[] {
  return (rows.find((cells) => keyOf(cells) === key) ?? []).slice(1).map(String);
}

export function isSoaCsv({ rows }: Grid): boolean {
  return rows.some((cells) => keyOf(cells) === "rowcolumn") && rows.some((cells) => keyOf(cells) === "table");
}

function tableOf({ rows, place }: Grid, from: number, to: number): SoaTable {
  const headerAt = rows.findIndex((cells, index) => index > from && index < to && keyOf(cells) === "rowcolumn");
  const head = rows.slice(from, Math.max(from, headerAt));
  const [least, greatest] = ["MinScaleValue", "MaxScaleValue"].map((key) => field(head, wordKey(key)).map(plainNumber));
  const axes = field(head, "id")
    .filter(Boolean)
    .map((id, at) => ({ id, least: least[at], greatest: greatest[at] }));
  const values = rows.slice(headerAt + 1, headerAt < 0 ? 0 : to).flatMap((cells, index) => {
    const row = headerAt + index + 2;
    if (isBlankRow(cells.slice(1)) || keyOf(cells) === "rowcolumn") return [];
    return cells.flatMap((value, column) => {
      if (column === 0 || value === "") return [];
      const at = [cells[0], rows[headerAt][column] ?? ""].map(plainNumber);
      if (!at.some(Number.isNaN)) return [{ at, value, row }];
      if (Number.isNaN(at[1]) && Number.isNaN(plainNumber(value))) return [];
      return refuse(finding("cell-count.soa"), { ...place, row, value: String(value) });
    });
  });
  return {
    description: field(head, "tabledescription")[0] ?? "",
    scalingFactor: field(head, "scalingfactor")[0] ?? "",
    axes,
    values,
  };
}

/** The CSV export of mort.soa.org, also as a sheet of a workbook. */
export function rateFileOfSoaCsv(file: string, grid: Grid): RateFile {
  const starts = grid.rows.flatMap((cells, index) => (keyOf(cells) === "table" ? [index] : []));
  return rateFileOfSoa(file, {
    name: field(grid.rows, "tablename")[0] ?? "",
    contentType: field(grid.rows, "contenttype")[0] ?? "",
    tables: starts.map((start, index) => tableOf(grid, start, starts[index + 1] ?? grid.rows.length)),
  });
}

import { comparePrintedTable, type Paper, type PaperRates, type PrintedRow, type TableComparison } from "@barwert/core";
import { readBasis } from "../bases/basis-folder.ts";
import { installedPath } from "../files/installation.ts";
import { readLifeTable } from "../life-tables/life-table-file.ts";
import { isBlankRow, plainNumber, readGrids } from "../tabular/grid.ts";

export interface PaperComparison extends Omit<Paper, "tables"> {
  readonly tables: readonly TableComparison[];
}

async function readPaperRates(): Promise<PaperRates> {
  return {
    bases: { "evk-1970": await readBasis("evk-1970"), "evk-1980": await readBasis("evk-1980") },
    lives: {
      "sm-1939-44": await readLifeTable("sm-1939-44"),
      "mr-1950": await readLifeTable("mr-1950"),
      "fr-1946": await readLifeTable("fr-1946"),
    },
  };
}

async function readPrintedRows(id: string): Promise<PrintedRow[]> {
  const [grid] = await readGrids(installedPath("tables", "papers", `${id}.csv`));
  const [header, ...rows] = grid.rows.filter((cells) => !isBlankRow(cells));
  return rows.map((cells) => {
    const values = cells.map((cell, at) => [header[at], Number.isNaN(plainNumber(cell)) ? cell : plainNumber(cell)]);
    return Object.fromEntries(values.filter(([, value]) => value !== ""));
  });
}

/** Recomputes the papers' tables from the shipped rates, and holds them against the printed ones. */
export async function comparePapers(papers: readonly Paper[]): Promise<PaperComparison[]> {
  const rates = await readPaperRates();
  const compare = async (table: Paper["tables"][number]) =>
    comparePrintedTable(table, await readPrintedRows(table.id), rates);
  return Promise.all(papers.map(async (paper) => ({ ...paper, tables: await Promise.all(paper.tables.map(compare)) })));
}

import { PAPERS, type Paper, type TableComparison, type ToleranceResult } from "@barwert/core";
import { comparePapers, type PaperComparison } from "@barwert/formats";
import type { Command } from "commander";
import { EXIT_PROBLEM } from "../../failure.ts";
import { tell } from "../../output.ts";
import { countOf } from "../../text/count.ts";
import { formatTable, section } from "../../text/table.ts";
import { demand } from "./options.ts";
import { formatValue, report } from "./report.ts";

function chosenPapers(names: readonly string[], command: Command): readonly Paper[] {
  const known = PAPERS.flatMap((paper) => [paper.id, ...paper.tables.map((table) => table.id)]);
  for (const name of names)
    demand(command, known.includes(name), `there is no "${name}". Use one of: ${known.join(", ")}.`);
  const isChosen = (...ids: string[]) => names.length === 0 || ids.some((id) => names.includes(id));
  const papers = PAPERS.map((paper) => ({
    ...paper,
    tables: paper.tables.filter((table) => isChosen(paper.id, table.id)),
  }));
  return papers.filter((paper) => paper.tables.length > 0);
}

function toleranceCells({ cells, count, largestDifference, limit, isRelative, isMet }: ToleranceResult): string[] {
  const amount = (value: number) =>
    `${Number((value * (isRelative ? 100 : 1)).toPrecision(3))}${isRelative ? " %" : ""}`;
  const verdict = limit === undefined ? "shown only" : isMet ? "ok" : "OUT OF TOLERANCE";
  return [cells, String(count), amount(largestDifference), limit === undefined ? "none" : amount(limit), verdict];
}

const TOLERANCE_HEADER = ["cells", "count", "largest difference", "tolerance", ""];

/** The computed value gets one decimal more than the paper prints in that column. */
function cellsTable({ rows }: TableComparison): string {
  const columns = [
    ...new Set(
      rows
        .toSorted((a, b) => Object.keys(b.cells).length - Object.keys(a.cells).length)
        .flatMap((row) => Object.keys(row.cells)),
    ),
  ];
  const decimals = columns.map((column) =>
    Math.max(...rows.map(({ cells }) => String(cells[column]?.printed).split(".")[1]?.length ?? 0)),
  );
  const keys = Object.keys(rows[0].key);
  const body = rows.map(({ key, cells }) => [
    ...Object.values(key).map(String),
    ...columns.flatMap((column, at) => {
      const cell = cells[column];
      return cell ? [formatValue(cell.printed, decimals[at]), formatValue(cell.computed, decimals[at] + 1)] : ["", ""];
    }),
  ]);
  const header = [...keys.map(() => ""), ...columns.flatMap((column) => [column, ""])];
  return formatTable([header, [...keys, ...columns.flatMap(() => ["paper", "computed"])], ...body], keys.length);
}

function tableSection(table: TableComparison): string {
  const tolerances = formatTable([TOLERANCE_HEADER, ...table.tolerances.map(toleranceCells)]);
  return section(`${table.id}: ${table.title}`, cellsTable(table), "", tolerances, `  Fitted: ${table.fitted}`);
}

function paperSections(paper: PaperComparison, isSummary: boolean): string[] {
  const heading = section(paper.citation, `  On ${paper.assumptions}.`, ...paper.notes.map((note) => `  ${note}`));
  if (!isSummary) return [heading, ...paper.tables.map(tableSection)];
  const rows = paper.tables.flatMap(({ id, tolerances }) =>
    tolerances.map((result) => [id, ...toleranceCells(result)]),
  );
  const fitted = [...new Set(paper.tables.map((table) => table.fitted))].map((what) => {
    const ids = paper.tables.filter((table) => table.fitted === what).map(({ id }) => id.slice(paper.id.length + 1));
    return `  Fitted in ${ids.join(", ")}: ${what}`;
  });
  return [heading, formatTable([["table", ...TOLERANCE_HEADER], ...rows], 2), fitted.join("\n")];
}

export async function runPapers(
  names: readonly string[],
  options: { readonly summary?: boolean; readonly json?: boolean },
  command: Command,
): Promise<void> {
  const papers = await comparePapers(chosenPapers(names, command));
  const tables = papers.flatMap((paper) => paper.tables);
  const failed = tables.filter((table) => !table.isWithinTolerance).map((table) => table.id);
  const notices = ["The papers' own bases are not public. The rates here were rebuilt from the papers' figures."];
  const held = tables.filter(({ tolerances }) => tolerances.some(({ limit }) => limit !== undefined));
  const shown = papers.map((paper) => ({
    ...paper,
    tables: paper.tables.map(({ rows, ...table }) => (options.summary ? table : { ...table, rows })),
  }));
  report(options, { isWithinTolerance: failed.length === 0, papers: shown, notices }, () => [
    ...papers.flatMap((paper) => paperSections(paper, Boolean(options.summary))),
    `Within tolerance: ${held.length - failed.length} of ${countOf(held.length, "table")}.`,
    ...(held.length < tables.length ? [`Only shown: ${countOf(tables.length - held.length, "table")}.`] : []),
  ]);
  if (failed.length === 0) return;
  tell(`error: out of tolerance: ${failed.join(", ")}`);
  process.exitCode = EXIT_PROBLEM;
}

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import {
  type Basis,
  type BasisRow,
  createBasis,
  InputError,
  type Problem,
  RATE_COLUMNS,
  refuse,
  SEXES,
  withPlace,
} from "@barwert/core";
import * as z from "zod/mini";
import { installedPath } from "../files/installation.ts";
import { readJsonFile } from "../settings/json-file.ts";
import { checked, objectOf, text, wholeNumberIn } from "../settings/schema.ts";
import { type Grid, type GridCell, isBlankRow, plainNumber, readGrids } from "../tabular/grid.ts";
import { suggestWord } from "../tabular/words.ts";

export const DEFAULT_BASIS = "swiss-open";

const descriptionSchema = objectOf({
  name: text,
  baseYear: z.optional(wholeNumberIn(1800, 2200)),
  notice: z.optional(text),
});

const KEY_COLUMNS = ["sex", "age"];
const COLUMNS: readonly string[] = [...KEY_COLUMNS, ...RATE_COLUMNS];

/** An unknown column is refused: as a misspelt one it would silently fall back to its default. */
function headerProblems(header: readonly string[], row: number): Problem[] {
  const problems: Problem[] = [];
  header.forEach((column, index) => {
    if (column === "") return;
    if (!COLUMNS.includes(column)) {
      problems.push({
        code: "column-unknown",
        row,
        column,
        message: "a basis has no such column",
        remedy: suggestWord(column, COLUMNS),
      });
    } else if (header.indexOf(column) < index) {
      problems.push({
        code: "column-repeated",
        row,
        column,
        message: "the column is there twice",
        remedy: "Keep one of them.",
      });
    }
  });
  for (const column of [...KEY_COLUMNS, "q"].filter((needed) => !header.includes(needed))) {
    problems.push({
      code: "column-missing",
      row,
      message: `the column "${column}" is missing`,
      remedy: "A basis needs at least sex, age and q.",
    });
  }
  return problems;
}

function parseRow(
  cells: readonly GridCell[],
  header: readonly string[],
  row: number,
  problems: Problem[],
): BasisRow | undefined {
  if (cells.length !== header.length) {
    const message = `the row has ${cells.length} cells, but the header has ${header.length}`;
    problems.push({
      code: "cell-count",
      row,
      message,
      remedy: "Give every row a cell for each column, blank if need be.",
    });
    return undefined;
  }
  const numbers: Record<string, number> = {};
  header.forEach((column, index) => {
    if (column === "sex" || (cells[index] === "" && column !== "age")) return;
    numbers[column] = column === "" ? Number.NaN : plainNumber(cells[index]);
    if (!Number.isNaN(numbers[column])) return;
    const [message, remedy] =
      column === ""
        ? ["this cell has no heading", "Name its column, or clear it."]
        : ["this is no number", "Write a plain number, such as 0.0012."];
    problems.push({
      code: "number-invalid",
      row,
      column: column || String(index + 1),
      value: String(cells[index]),
      message,
      remedy,
    });
  });
  const value = String(cells[header.indexOf("sex")]);
  const sex = SEXES.find((known) => known === value.toLowerCase());
  if (sex === undefined)
    problems.push({
      code: "word-unknown",
      row,
      column: "sex",
      value,
      message: "the sex is unknown",
      remedy: "Write m or f.",
    });
  // An age with no rates at all is what a spreadsheet leaves after the table's end, and must not extend it.
  const hasRates = RATE_COLUMNS.some((column) => column in numbers);
  return sex !== undefined && hasRates ? { ...numbers, sex, age: numbers.age, row } : undefined;
}

function basisRowsOf({ rows }: Grid): BasisRow[] {
  const headerAt = rows.findIndex((cells) => !isBlankRow(cells) && !/^sep=/i.test(String(cells[0])));
  const header = (rows[headerAt] ?? []).map((cell) => String(cell).toLowerCase());
  const problems = headerProblems(header, Math.max(1, headerAt + 1));
  if (problems.length > 0) throw new InputError(problems);
  const parsed = rows.map((cells, index) =>
    index <= headerAt || isBlankRow(cells) ? undefined : parseRow(cells, header, index + 1, problems),
  );
  if (problems.length > 0) throw new InputError(problems);
  return parsed.filter((row) => row !== undefined);
}

export function shippedBases(): string[] {
  const entries = readdirSync(installedPath("tables", "bases"), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
}

/** A shipped name always means the shipped basis; `./swiss-open` is a folder of that name. */
export function basisFolderOf(nameOrFolder: string): string {
  if (shippedBases().includes(nameOrFolder)) return installedPath("tables", "bases", nameOrFolder);
  if (existsSync(join(nameOrFolder, "basis.json"))) return nameOrFolder;
  return refuse({
    code: "basis-unknown",
    file: nameOrFolder,
    message: "this is neither a shipped basis nor a folder with a basis.json",
    remedy: `Name a folder with basis.json and rates.csv, or one of: ${shippedBases().join(", ")}.`,
  });
}

export async function readBasis(nameOrFolder: string): Promise<Basis> {
  const folder = basisFolderOf(nameOrFolder);
  const description = await readJsonFile(join(folder, "basis.json"), (json) => checked(descriptionSchema, json));
  const [grid] = await readGrids(join(folder, "rates.csv"));
  return withPlace(grid.place, () => createBasis(description, basisRowsOf(grid)));
}

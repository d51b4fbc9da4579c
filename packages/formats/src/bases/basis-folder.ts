import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Basis, checkYearRows, createBasis, refuse, withPlace } from "@barwert/core";
import * as z from "zod/mini";
import { finding } from "#problems";
import { withFileErrors } from "../files/file-errors.ts";
import { installedPath } from "../files/installation.ts";
import { OutputFile } from "../files/output-file.ts";
import { readJsonFile } from "../settings/json-file.ts";
import { checked, objectOf, text, wholeNumberIn } from "../settings/schema.ts";
import { readGrids } from "../tabular/grid.ts";
import { BASIS_FILES, basisFiles } from "./basis-files.ts";
import { withLimitsStated, withStoredPhrases } from "./basis-notice.ts";
import { basisRowsOf, yearRowsOf } from "./basis-rows.ts";

export const DEFAULT_BASIS = "swiss-open";

const phraseOf = <Value extends z.ZodMiniType>(value: Value) =>
  z.object({ key: z.string(), values: z.record(z.string(), value), text: z.string() });
const plainValue = z.union([z.string(), z.number()]);

const descriptionSchema = objectOf({
  name: text,
  baseYear: z.optional(wholeNumberIn(1800, 2200)),
  notice: z.optional(text),
  // They serve only to translate the notice, so damaged ones are dropped.
  noticePhrases: z.catch(z.optional(z.array(phraseOf(z.union([plainValue, phraseOf(plainValue)])))), undefined),
});

export function shippedBases(): string[] {
  const entries = readdirSync(installedPath("tables", "bases"), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
}

/** A shipped name always means the shipped basis; `./swiss-open` is a folder of that name. */
function basisFolderOf(nameOrFolder: string): string {
  if (shippedBases().includes(nameOrFolder)) return installedPath("tables", "bases", nameOrFolder);
  if (existsSync(join(nameOrFolder, "basis.json"))) return nameOrFolder;
  return refuse(finding("basis-unknown.folder", { shipped: shippedBases().join(", ") }), { file: nameOrFolder });
}

async function readYearRows(file: string) {
  if (!existsSync(file)) return [];
  const [grid] = await readGrids(file);
  return withPlace(grid.place, () => {
    const rows = yearRowsOf(grid);
    checkYearRows(rows);
    return rows;
  });
}

/** Its notice also says where a valuation goes beyond the rates. */
export async function readBasis(nameOrFolder: string): Promise<Basis> {
  const folder = basisFolderOf(nameOrFolder);
  const description = await readJsonFile(join(folder, BASIS_FILES.description), (json) =>
    withStoredPhrases(checked(descriptionSchema, json)),
  );
  const yearRows = await readYearRows(join(folder, BASIS_FILES.ratesByYear));
  const [grid] = await readGrids(join(folder, BASIS_FILES.rates));
  return withLimitsStated(withPlace(grid.place, () => createBasis(description, basisRowsOf(grid), yearRows)));
}

/** The files that a basis in this folder has or may have. */
export function basisPaths(folder: string): string[] {
  return Object.values(BASIS_FILES).map((name) => join(folder, name));
}

/** Replaces any basis in the folder. Nothing is touched until every file is written. */
export function writeBasis(folder: string, basis: Basis): void {
  withFileErrors(folder, "written", () => mkdirSync(folder, { recursive: true }));
  const drafts: OutputFile[] = [];
  try {
    for (const [name, content] of Object.entries(basisFiles(basis))) {
      drafts.push(new OutputFile(join(folder, name)));
      drafts[drafts.length - 1].write(content);
    }
    // basis.json goes first and comes last, so that old and new files never pass for one basis.
    for (const name of [BASIS_FILES.description, BASIS_FILES.ratesByYear]) {
      withFileErrors(folder, "written", () => rmSync(join(folder, name), { force: true }));
    }
    for (const draft of drafts.toReversed()) draft.commit();
  } finally {
    for (const draft of drafts) draft.discard();
  }
}

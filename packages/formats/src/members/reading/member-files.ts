import { InputError, type Problem, refuse } from "@barwert/core";
import { finding, phrase } from "#problems";
import { isMissingColumn, withAdditions } from "../../problems/missing-column.ts";
import { ProblemLog } from "../../problems/problem-log.ts";
import { openSheets } from "../../tabular/open-sheets.ts";
import type { Sheet } from "../../tabular/sheet.ts";
import { findHeader, type Header, looksLikeMember } from "../layout/header.ts";
import type { Layout, ReadingContext } from "../layout/layout.ts";
import { layoutOf, sheetSetting } from "../layout/sheet-layout.ts";
import { namesTheGone } from "../vocabulary/names.ts";
import { ChunkReader } from "./chunk-reader.ts";
import { reviseLayouts } from "./settling.ts";
import { SheetTally } from "./sheet-tally.ts";

/** A member file's path; or its path and the name that its owner knows it by, which may give the status. */
export type MemberFile = string | { readonly path: string; readonly name: string };

export interface MemberSheets {
  readonly layouts: readonly Layout[];
  /** About sheets that were passed over. */
  readonly warnings: readonly Problem[];
}

const SAMPLE_BYTES = 8 * 1024;

function holdsMembers({ roles, headings, above, below }: Header): boolean {
  const has = (field: string) => roles.some((role) => role?.field === field);
  return (
    (has("birthDate") && (has("id") || has("sex"))) ||
    (has("id") && has("sex")) ||
    [...above, headings, ...below].some(looksLikeMember)
  );
}

/** To value such a sheet, or to pass it over, could each be wrong, so the user must say which. */
function checkIsMeant({ place, workbook }: Sheet): void {
  const { sheet = "" } = place;
  if (workbook?.isHidden) refuse(finding("sheet-hidden", { sheet }), place);
  if (namesTheGone(sheet)) refuse(finding("list-of-leavers.sheet", { sheet }), place);
}

/** A sheet of parameters can look like one of members that lacks its columns. */
function withWayOut({ problems: [first, ...others] }: InputError, { place }: Sheet): InputError {
  const wayOut = phrase("members.sheetWayOut", { sheet: place.sheet ?? "" });
  return new InputError([isMissingColumn(first) ? withAdditions(first, { wayOut }) : first, ...others]);
}

async function layoutsOfFile(
  file: MemberFile,
  context: ReadingContext,
  warnings: Problem[],
  signal?: AbortSignal,
): Promise<Layout[]> {
  const { path, name } = typeof file === "string" ? { path: file, name: file } : file;
  const { mapping } = context;
  const sheets = (await openSheets(path, { name, encoding: mapping.encoding, signal })).filter(
    (sheet) => sheetSetting(sheet, mapping) !== "ignore",
  );
  const filled = sheets
    .map((sheet) => ({ sheet, header: findHeader(sheet, mapping) }))
    .filter(({ header }) => header.headings.some(Boolean));
  if (filled.length === 0) refuse(finding("file-empty.noRows"), { file: name });

  // With no sheet of members, the first is read, so that the user learns which columns it lacks.
  const ofMembers = filled.filter(({ header }) => holdsMembers(header));
  const toRead = ofMembers.length > 0 ? ofMembers : filled.slice(0, 1);
  for (const { sheet } of filled.filter((candidate) => !toRead.includes(candidate))) {
    warnings.push({ ...sheet.place, ...finding("sheet-ignored") });
  }
  for (const { sheet } of toRead) if (sheetSetting(sheet, mapping) === undefined) checkIsMeant(sheet);
  return Promise.all(
    toRead.map(({ sheet, header }) =>
      layoutOf(sheet, header, context, toRead.length === 1).catch((error) => {
        throw toRead.length > 1 && error instanceof InputError ? withWayOut(error, sheet) : error;
      }),
    ),
  );
}

function sampleOf(layout: Layout, context: ReadingContext): SheetTally {
  const reader = new ChunkReader(layout, context);
  reader.read({
    from: layout.dataStart,
    to: Math.min(layout.sheet.source.size, layout.dataStart + SAMPLE_BYTES),
    isRowStart: true,
  });
  const tally = new SheetTally(layout, new ProblemLog());
  tally.add(reader.report());
  return tally;
}

/** Finds the sheets of members and their columns, and guesses each column's convention from its first rows. */
export async function openMemberFiles(
  files: readonly MemberFile[],
  context: ReadingContext,
  signal?: AbortSignal,
): Promise<MemberSheets> {
  const layouts: Layout[] = [];
  const warnings: Problem[] = [];
  const problems: Problem[] = [];
  for (const file of files) {
    try {
      layouts.push(...(await layoutsOfFile(file, context, warnings, signal)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return { layouts: (await reviseLayouts(layouts.map((layout) => sampleOf(layout, context)))) ?? layouts, warnings };
}

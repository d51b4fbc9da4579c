import { InputError, refuse } from "@barwert/core";
import { finding } from "#problems";
import { type ByteSource, checkUnchanged, readBytes } from "../../files/byte-source.ts";
import { LIMITS } from "../../files/limits.ts";
import type { Sheet } from "../sheet.ts";
import { Archive } from "./archive.ts";
import { isOpenDocument, odsSheets } from "./ods/sheets.ts";
import { workbookPartOf } from "./xlsx/parts.ts";
import { xlsxSheets } from "./xlsx/sheets.ts";

async function sheetsOf(source: ByteSource, file: string): Promise<Sheet[]> {
  const signature = readBytes(source, 0, 2).toString("latin1");
  if (signature !== "PK" && signature !== "\xd0\xcf")
    return (await import("./markup/sheets.ts")).markupSheets(source, file);
  if (signature === "PK") {
    const archive = await Archive.open(source);
    archive.checkSize(LIMITS.unpackedWorkbookBytes, file);
    const workbookPart = await workbookPartOf(archive);
    if (workbookPart !== undefined) return xlsxSheets(archive, workbookPart, file);
    if (isOpenDocument(archive)) return odsSheets(archive, file);
    // The library checks neither sizes nor checksums, so a damaged digit would pass.
    archive.checkSize(LIMITS.unpackedOldWorkbookBytes, file);
    for (const name of archive.names) for await (const _ of archive.read(name));
  }
  return (await import("./old-formats.ts")).oldFormatSheets(readBytes(source), file);
}

/** Every sheet of a workbook in any format, with the rows numbered as the spreadsheet numbers them. */
export async function readWorkbook(source: ByteSource, file: string): Promise<Sheet[]> {
  try {
    return await sheetsOf(source, file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    checkUnchanged(source);
    const isLocked = error instanceof Error && /password|encrypt/i.test(error.message);
    return refuse(finding(isLocked ? "workbook-unreadable.locked" : "workbook-unreadable.damaged"), { file });
  }
}

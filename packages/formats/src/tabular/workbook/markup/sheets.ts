// What many systems write when asked for an .xls file: a web page, a web archive or Excel 2003's XML.
import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { type ByteSource, memorySource, readBytes } from "../../../files/byte-source.ts";
import { readText } from "../../encoding.ts";
import { type Sheet, WEB_ARCHIVE } from "../../sheet.ts";
import { pagesOfArchive } from "./web-archive.ts";
import { sheetOfPage } from "./web-page.ts";
import { xmlSheets } from "./xml-2003.ts";

/** Excel lists the sheets' names in the first page, in the order of the pages that hold them. */
function pageSheets(pages: readonly string[], file: string): Sheet[] {
  const [first = ""] = pages;
  const listed = [...first.matchAll(/<x:ExcelWorksheet>\s*<x:Name>([^<]*)<\/x:Name>(.*?)<\/x:ExcelWorksheet>/gis)];
  // The page of frames has tables only in its scripts.
  const ofSheets = pages.filter(
    (page) => /<tr[\s>]/i.test(page) && !/<frameset|name="?frTabs|target="frSheet"/i.test(page),
  );
  return ofSheets.map((page, index) => {
    const [, name, options = ""] = listed.length === ofSheets.length ? listed[index] : [];
    const sheet = name ?? (ofSheets.length > 1 ? `Sheet${index + 1}` : undefined);
    const isHidden = /<x:Visible>Sheet(Very)?Hidden/.test(ofSheets.length > 1 ? options + page : "");
    return sheetOfPage(page, { file, sheet }).finish({ isHidden, countsDaysFrom1904: /<x:Date1904/i.test(first) });
  });
}

async function sheetsOf(source: ByteSource, file: string): Promise<Sheet[]> {
  if (WEB_ARCHIVE.test(readBytes(source, 0, 1024).toString("latin1"))) {
    const pages = pagesOfArchive(readBytes(source)).map((page) => readText(memorySource([page]), file));
    return pageSheets(await Promise.all(pages), file);
  }
  const text = await readText(source, file);
  const head = text.slice(0, 4096);
  if (/<(\w+:)?Workbook\b[^>]*office:spreadsheet/.test(head)) return xmlSheets(text, file);
  return /^\s*<\?xml/.test(head) && !/<(html|table)\b/i.test(head) ? [] : pageSheets([text], file);
}

export async function markupSheets(source: ByteSource, file: string): Promise<Sheet[]> {
  const sheets = await sheetsOf(source, file);
  return sheets.length > 0 ? sheets : refuse(finding("file-kind-unknown.content", { kind: "markup" }), { file });
}

import { extname } from "node:path";
import { refuse } from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import { composeReport } from "../compose.ts";
import type { Language } from "../words/language.ts";
import { wordsIn } from "../words/words.ts";

export type ReportFormat = "pdf" | "xlsx";

export function reportFormatOf(file: string): ReportFormat {
  const ending = extname(file).toLowerCase().slice(1);
  if (ending === "pdf" || ending === "xlsx") return ending;
  return refuse({
    code: "format-unknown",
    file,
    message: "a report is a PDF or a workbook",
    remedy: "End the name in .pdf or .xlsx.",
  });
}

export async function renderReport(data: ReportData, format: ReportFormat, language: Language): Promise<Buffer> {
  const words = wordsIn(language);
  const report = composeReport(data, words);
  if (format === "pdf") return (await import("./pdf/report-pdf.ts")).reportPdf(report, language);
  return (await import("./report-workbook.ts")).reportWorkbook(report, words("overview"));
}

import type { Ias19Note, ReportData } from "@barwert/formats";
import { composeReport } from "../compose.ts";
import { composeIas19 } from "../ias19/note.ts";
import type { Language } from "../words/language.ts";
import { wordsIn } from "../words/words.ts";
import type { ReportFormat } from "./format.ts";

export async function renderReport(
  data: ReportData | Ias19Note,
  format: ReportFormat,
  language: Language,
): Promise<Buffer> {
  const words = wordsIn(language);
  const report = "kind" in data ? composeIas19(data, words) : composeReport(data, words);
  if (format === "pdf") return (await import("./pdf/report-pdf.ts")).reportPdf(report, language);
  return (await import("./report-workbook.ts")).reportWorkbook(report, words("overview"));
}

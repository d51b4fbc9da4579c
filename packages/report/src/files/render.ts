import type { ForecastData, Ias19Note, ReportData } from "@barwert/formats";
import { composeReport } from "../compose.ts";
import type { Report } from "../exhibits/content.ts";
import { composeForecast } from "../forecast/compose.ts";
import { composeIas19 } from "../ias19/note.ts";
import type { Language } from "../words/language.ts";
import { type Words, wordsIn } from "../words/words.ts";
import type { ReportFormat } from "./format.ts";

function compose(data: ReportData | ForecastData | Ias19Note, words: Words) {
  if ("kind" in data) return composeIas19(data, words);
  return "forecast" in data ? composeForecast(data, words) : composeReport(data, words);
}

export async function renderComposed(report: Report, format: ReportFormat, language: Language): Promise<Buffer> {
  if (format === "pdf") return (await import("./pdf/report-pdf.ts")).reportPdf(report, language);
  return (await import("./report-workbook.ts")).reportWorkbook(report, wordsIn(language)("overview"));
}

/** @param wordsOf `formWordsIn` for a stored run, whose readers have given no flag and no file. */
export async function renderReport(
  data: ReportData | ForecastData | Ias19Note,
  format: ReportFormat,
  language: Language,
  wordsOf = wordsIn,
): Promise<Buffer> {
  return renderComposed(compose(data, wordsOf(language)), format, language);
}

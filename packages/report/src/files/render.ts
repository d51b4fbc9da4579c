import type { ForecastData, ReportData } from "@barwert/formats";
import { composeReport } from "../compose.ts";
import { composeForecast } from "../forecast/compose.ts";
import type { Language } from "../words/language.ts";
import { wordsIn } from "../words/words.ts";
import type { ReportFormat } from "./format.ts";

export async function renderReport(
  data: ReportData | ForecastData,
  format: ReportFormat,
  language: Language,
): Promise<Buffer> {
  const words = wordsIn(language);
  const report = "forecast" in data ? composeForecast(data, words) : composeReport(data, words);
  if (format === "pdf") return (await import("./pdf/report-pdf.ts")).reportPdf(report, language);
  return (await import("./report-workbook.ts")).reportWorkbook(report, words("overview"));
}

import { extname } from "node:path";
import { refuse } from "@barwert/core";
import { finding } from "#problems";

export type ReportFormat = "pdf" | "xlsx";

export function reportFormatOf(file: string): ReportFormat {
  const ending = extname(file).toLowerCase().slice(1);
  if (ending === "pdf" || ending === "xlsx") return ending;
  return refuse(finding("format-unknown.report"), { file });
}

export { type ReportFormat, reportFormatOf } from "./format.ts";
export { renderReport } from "./render.ts";

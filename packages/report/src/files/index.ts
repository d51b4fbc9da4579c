export type { ReportFormat } from "./format.ts";
export { renderReport } from "./render.ts";

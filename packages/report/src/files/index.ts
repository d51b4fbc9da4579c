export type { ReportFormat } from "./format.ts";
export { renderComposed, renderReport } from "./render.ts";

export { DEFAULT_BASIS, readBasis, shippedBases } from "./bases/basis-folder.ts";
export { checkUnchanged } from "./files/byte-source.ts";
export { installedPath } from "./files/installation.ts";
export { describeBytes, LIMITS } from "./files/limits.ts";
export { checkOutputsAreDistinct, OutputFile, writeWholeFile } from "./files/output-file.ts";
export type { DisabledPart } from "./members/cells/partial-disability.ts";
export { DATE_ORDERS, DECIMAL_MARKS } from "./members/layout/conventions.ts";
export type { Column, Layout, ReadingContext } from "./members/layout/layout.ts";
export { type Mapping, PENSION_PERIODS, parseMapping, readMapping } from "./members/layout/mapping.ts";
export { type ChunkRange, ChunkReader, type ChunkReport } from "./members/reading/chunk-reader.ts";
export { type MemberFile, type MemberSheets, openMemberFiles } from "./members/reading/member-files.ts";
export { type ColumnReading, readingOf, type SheetReading } from "./members/reading/reading-report.ts";
export { doubtsOf, reviseLayouts, sheetWarningsOf } from "./members/reading/settling.ts";
export { SheetTally } from "./members/reading/sheet-tally.ts";
export { type ProblemGroup, ProblemLog, type Severity } from "./problems/problem-log.ts";
export { PROBLEM_CSV_HEADER, problemCsvLines } from "./results/problem-csv.ts";
export { AMOUNT_HEADINGS, RESULT_HEADINGS } from "./results/result-columns.ts";
export { resultCsvLines } from "./results/result-csv.ts";
export { sampleCsvHeader, sampleCsvLine } from "./results/sample-csv.ts";
export {
  examplePlanFile,
  examplePlans,
  parsePlan,
  readExamplePlan,
  readPlan,
  readPlans,
  splitPlanArgument,
} from "./settings/plan-file.ts";
export { parseRate } from "./settings/rate.ts";
export { csvLine } from "./tabular/csv-text.ts";
export { type Grid, type GridCell, plainNumber } from "./tabular/grid.ts";
export { RowScanner } from "./tabular/row-scanner.ts";

export type { CellStyle } from "./xlsx/style-table.ts";
export type { WorkbookWriter } from "./xlsx/workbook-writer.ts";

/** The writers of workbooks, and zlib with them, are loaded only by a run that writes one. */
export async function loadWorkbookWriter() {
  return (await import("./xlsx/workbook-writer.ts")).WorkbookWriter;
}

export async function loadResultWorkbook() {
  return (await import("./results/result-workbook.ts")).ResultWorkbook;
}
export { basisFiles } from "./bases/basis-files.ts";
export { basisPaths, writeBasis } from "./bases/basis-folder.ts";
export { type BasisImport, importBasis, type RateReading } from "./bases/basis-import.ts";
export {
  type BasisImportOptions,
  type BasisSource,
  parseRateMeaning,
  RATE_UNITS,
  type RateMeaning,
  readBasisSource,
} from "./bases/import-choices.ts";
export { fileError, withFileErrors } from "./files/file-errors.ts";
export { splitPart } from "./files/file-part.ts";
export { identityOf, isOnShare, renamePatiently } from "./files/windows.ts";
export { type Quantity, YEAR_KINDS, type YearKind } from "./life-tables/headings.ts";
export { lifeTableOf, readLifeTable, shippedLifeTables } from "./life-tables/life-table-file.ts";
export { parseRateFile, readRateFile } from "./life-tables/rate-file.ts";
export type { RateFile, RateSeries } from "./life-tables/rate-series.ts";
export { headingsOf } from "./members/layout/headings-of.ts";
export { dateReadings } from "./members/vocabulary/date-text.ts";
export { statusOfName } from "./members/vocabulary/names.ts";
export { readMovements } from "./movements/movements-file.ts";
export { comparePapers, type PaperComparison } from "./papers/printed-tables.ts";
export { impersonal } from "./problems/impersonal.ts";
export { activeCashFlowCsv, pensionerCashFlowCsv } from "./results/cash-flow-csv.ts";
export type { ForecastData } from "./results/forecast-data.ts";
export {
  IAS19_HEADINGS,
  type Ias19Figures,
  type Ias19Note,
  type StatedIas19Assumptions,
  statedIas19Assumptions,
} from "./results/ias19-note.ts";
export { copyOfLines, type ResultLines } from "./results/line-columns.ts";
export {
  type Approval,
  type ReportData,
  reportDataFromJson,
  type Signature,
  type Standing,
  type StatedAssumptions,
  statedAssumptions,
} from "./results/report-data.ts";
export { readReturns, returnColumnsOf } from "./returns/returns-file.ts";
export { readScenarios } from "./returns/scenario-file.ts";
export { coordinationOf, lawOf } from "./settings/bvg-parameters.ts";
export { readCurve } from "./settings/curve-file.ts";
export { parseFlows, readFlows } from "./settings/flows-file.ts";
export { parseAccounts, readAccounts } from "./settings/fund-file.ts";
export { type Opinion, parseOpinion, readOpinion } from "./settings/opinion-file.ts";
export { EXAMPLE_OUTLOOK, parseOutlook, readExampleOutlook, readOutlook } from "./settings/outlook-file.ts";
export { checked, flag, mustBe, numberIn, objectOf, oneOf, rateIn, text, wholeNumberIn } from "./settings/schema.ts";
export { assignPlans } from "./stored/assign-plans.ts";
export { basisFromJson, basisToJson } from "./stored/basis-json.ts";
export {
  decodeMembers,
  decodeReserves,
  decodeResults,
  encodeMembers,
  encodeResults,
  type Part,
  reservesPart,
  rowsOfPart,
} from "./stored/parts.ts";
export { storedId, withStoredIds } from "./stored/pseudonyms.ts";
export { VERSION } from "./version.ts";

export { basisFiles } from "./bases/basis-files.ts";
export { basisPaths, writeBasis } from "./bases/basis-folder.ts";
export { type BasisImport, type ColumnReading, importBasis } from "./bases/basis-import.ts";
export {
  type BasisImportOptions,
  type BasisSource,
  parseRateMeaning,
  RATE_UNITS,
  type RateMeaning,
  readBasisSource,
} from "./bases/import-choices.ts";
export { type Quantity, YEAR_KINDS, type YearKind } from "./life-tables/headings.ts";
export { lifeTableOf, readLifeTable, shippedLifeTables } from "./life-tables/life-table-file.ts";
export { comparePapers, type PaperComparison } from "./life-tables/printed-tables.ts";
export { parseRateFile, readRateFile } from "./life-tables/rate-file.ts";
export type { RateFile, RateSeries } from "./life-tables/rate-series.ts";

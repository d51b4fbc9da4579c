export { rateFileOfGrids } from "./life-tables/grid-series.ts";
export { lifeTableOf, readLifeTable, shippedLifeTables } from "./life-tables/life-table-file.ts";
export { comparePapers, type PaperComparison } from "./life-tables/printed-tables.ts";
export { readRateFile } from "./life-tables/rate-file.ts";
export type { RateFile, RateSeries } from "./life-tables/rate-series.ts";

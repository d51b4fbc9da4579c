export { type ForecastOptions, forecastFund, type RunPathBlocks, runPathBlocks } from "./forecast.ts";
export { ias19NoteOf, ias19NoteOfFiles } from "./ias19/note.ts";
export { type Ias19Valuation, valueIas19 } from "./ias19/value-ias19.ts";
export { decodeIas19Part, type StoredIas19, valueStoredByIas19 } from "./ias19/value-stored.ts";
export type { ForecastSetup } from "./jobs/forecast-job.ts";
export type { SimulationSetup } from "./jobs/simulation-job.ts";
export type { StoredAssumptions } from "./jobs/stored-job.ts";
export type { ValuedChunk } from "./jobs/valuation-job.ts";
export { MOST_WORKERS, type PoolOptions } from "./pool/pool.ts";
export { type DrawBlocks, drawBlocks, isPensioner, MOST_RUNS, simulate } from "./simulate.ts";
export {
  computeRun,
  type FileCheck,
  type FileSource,
  impersonalGroups,
  type RunInput,
  type RunOutput,
  readToParts,
  type StoredMembers,
} from "./stored/compute-run.ts";
export { decodePart, decodeValuation, type StoredValuation, withReservesOnly } from "./stored/value-stored.ts";
export { estimateDataOf } from "./valuation/estimate-data.ts";
export { loadComparedFund, loadFund } from "./valuation/load-fund.ts";
export { FULL_ANALYSIS, reportDataOf } from "./valuation/report-data.ts";
export { type ResultOutput, resultFile, type Sink } from "./valuation/sinks.ts";
export {
  bytesOf,
  type FundCheck,
  FundRefused,
  type FundRequest,
  type FundValuation,
  valueFund,
} from "./valuation/value-fund.ts";
export { writeSample } from "./write-sample.ts";

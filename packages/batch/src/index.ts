export { MOST_WORKERS, type PoolOptions } from "./pool/pool.ts";
export { isPensioner, MOST_RUNS, simulate } from "./simulate.ts";
export { loadFund } from "./valuation/load-fund.ts";
export { FULL_ANALYSIS, reportDataOf } from "./valuation/report-data.ts";
export { type ResultOutput, resultFile, type Sink } from "./valuation/sinks.ts";
export type { ValuedChunk } from "./valuation/valuation-job.ts";
export {
  type FundCheck,
  FundRefused,
  type FundRequest,
  type FundValuation,
  valueFund,
} from "./valuation/value-fund.ts";
export { writeSample } from "./write-sample.ts";

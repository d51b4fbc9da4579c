export { MOST_WORKERS, type PoolOptions } from "./pool/pool.ts";
export { type ResultOutput, resultFile, resultsInMemory, type Sink } from "./valuation/sinks.ts";
export type { ValuedChunk } from "./valuation/valuation-job.ts";
export {
  type FundCheck,
  FundRefused,
  type FundRequest,
  type FundValuation,
  valueFund,
} from "./valuation/value-fund.ts";
export { writeSample } from "./write-sample.ts";

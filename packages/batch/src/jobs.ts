import { identifyJob } from "./duplicates/identify-job.ts";
import { sampleJob } from "./sample-job.ts";
import { simulationJob } from "./simulation-job.ts";
import { storedJob } from "./stored/stored-job.ts";
import { valuationJob } from "./valuation/valuation-job.ts";

/**
 * Sets up once on each thread, and returns what performs a task there. Setups, tasks and outputs are plain data, and are
 * copied or lent: once a thread has given a buffer away, the engine checks at each use of any typed array whether it is gone.
 */
export type Job<Setup, Task, Output> = (setup: Setup) => (task: Task) => Output;

const ALL_JOBS = {
  valuation: valuationJob,
  identify: identifyJob,
  sample: sampleJob,
  simulation: simulationJob,
  stored: storedJob,
};

export type JobName = keyof typeof ALL_JOBS;
export type SetupOf<Name extends JobName> = Parameters<(typeof ALL_JOBS)[Name]>[0];
export type TaskOf<Name extends JobName> = Parameters<ReturnType<(typeof ALL_JOBS)[Name]>>[0];
export type OutputOf<Name extends JobName> = ReturnType<ReturnType<(typeof ALL_JOBS)[Name]>>;

export const JOBS: { [Name in JobName]: Job<SetupOf<Name>, TaskOf<Name>, OutputOf<Name>> } = ALL_JOBS;

import { forecastJob } from "./forecast-job.ts";
import { identifyJob } from "./identify-job.ts";
import type { Job } from "./job.ts";
import { sampleJob } from "./sample-job.ts";
import { simulationJob } from "./simulation-job.ts";
import { storedIas19Job } from "./stored-ias19-job.ts";
import { storedJob } from "./stored-job.ts";
import { valuationJob } from "./valuation-job.ts";

const ALL_JOBS = {
  valuation: valuationJob,
  identify: identifyJob,
  sample: sampleJob,
  simulation: simulationJob,
  stored: storedJob,
  storedIas19: storedIas19Job,
  forecast: forecastJob,
};

export type JobName = keyof typeof ALL_JOBS;
export type SetupOf<Name extends JobName> = Parameters<(typeof ALL_JOBS)[Name]>[0];
export type TaskOf<Name extends JobName> = Parameters<ReturnType<(typeof ALL_JOBS)[Name]>>[0];
export type OutputOf<Name extends JobName> = ReturnType<ReturnType<(typeof ALL_JOBS)[Name]>>;

export const JOBS: { [Name in JobName]: Job<SetupOf<Name>, TaskOf<Name>, OutputOf<Name>> } = ALL_JOBS;

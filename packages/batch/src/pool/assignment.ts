import type { MessagePort } from "node:worker_threads";
import type { JobName, SetupOf } from "../jobs/jobs.ts";

export interface Assignment<Name extends JobName = JobName> {
  readonly name: Name;
  readonly setup: SetupOf<Name>;
  /** Leads to the run's host. */
  readonly port: MessagePort;
}

import type { MessagePort } from "node:worker_threads";
import type { JobName, SetupOf, TaskOf } from "../jobs/jobs.ts";
import type { NumberedTask } from "./task-host.ts";

export interface Assignment<Name extends JobName = JobName> {
  readonly name: Name;
  readonly setup: SetupOf<Name>;
  /** The thread starts on these, and keeps as many in hand: the host answers only between tasks of its own. */
  readonly firstTasks: readonly (NumberedTask<TaskOf<Name>> | undefined)[];
  /** Leads to the run's host. */
  readonly port: MessagePort;
}

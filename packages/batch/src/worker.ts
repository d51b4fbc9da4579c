import { InputError, type Problem } from "@barwert/core";
import { wrap } from "comlink";
import { JOBS, type JobName, type TaskOf } from "./jobs/jobs.ts";
import type { Assignment } from "./pool/assignment.ts";
import { endpointOf } from "./pool/endpoint.ts";
import type { Host } from "./pool/task-host.ts";

/** A pool thread's part in a run. It returns the problems of bad input, as an error would lose them on the way. */
export default async function work<Name extends JobName>({
  name,
  setup,
  firstTasks,
  port,
}: Assignment<Name>): Promise<readonly Problem[]> {
  const host = wrap<Host<unknown, unknown>>(endpointOf(port));
  try {
    const perform = JOBS[name](setup);
    const inHand: ReturnType<Host<unknown, unknown>["take"]>[] = firstTasks.map((task) => Promise.resolve(task));
    let delivery: Promise<void> | undefined;
    for (let next = await inHand.shift(); next !== undefined; next = await inHand.shift()) {
      inHand.push(host.take());
      delivery = host.deliver(next.index, perform(next.task as TaskOf<Name>));
    }
    await delivery;
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

import type { Run } from "@barwert/service";
import type { StoreCall } from "./data-folder.ts";
import { EXIT_PROBLEM } from "./failure.ts";
import { interruptible } from "./progress.ts";

/** Works on the queue until this run is finished. Unless it is done, the exit status is 1. */
export async function finishRun(
  { service, store, options }: StoreCall<{ workers?: number }>,
  id: number,
): Promise<Run> {
  await interruptible((signal) => new service.Queue(store, { signal, workers: options.workers }).finish([id]));
  const run = await service.findRun(store, id);
  if (run.status !== "done") process.exitCode = EXIT_PROBLEM;
  return run;
}

import { readCurve, readFlows, readOutlook } from "@barwert/formats";
import type { Run } from "@barwert/service";
import type { StoreCall } from "../../data-folder.ts";
import { printEither } from "../../output.ts";
import { finishRun } from "../../queued-run.ts";
import { formatProblems } from "../../text/problems.ts";
import { formatRuns } from "../../text/runs.ts";
import { formatNote } from "./value.ts";

export interface StoredIas19Options {
  readonly discount?: number;
  readonly curve?: string;
  readonly outlook?: string;
  readonly group?: string;
  readonly memberFile?: number;
  readonly fromRun?: number;
  readonly flows?: string;
  readonly workers?: number;
}

export async function printIas19Run({ service, store, options }: StoreCall<unknown>, run: Run): Promise<void> {
  const note = run.status === "done" ? await service.ias19NoteOfRun(store, run.id) : undefined;
  const text = note === undefined ? [] : await formatNote(note);
  printEither(options, { ...run, ias19: note }, formatRuns([run]), formatProblems(run.problems), ...text);
}

export async function startStoredIas19(call: StoreCall<StoredIas19Options>, name: string): Promise<void> {
  const { service, store, options } = call;
  const { discount, curve = "", outlook, flows, group } = options;
  const { id } = await service.startIas19(call, await service.findFund(store, name), {
    discount: discount ?? (await readCurve(curve)),
    outlook: outlook === undefined ? undefined : await readOutlook(outlook),
    flows: flows === undefined ? undefined : await readFlows(flows),
    memberFileId: options.memberFile,
    openingRunId: options.fromRun,
    group,
  });
  await printIas19Run(call, await finishRun(call, id));
}

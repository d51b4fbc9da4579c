import { FundRefused, impersonalGroups } from "@barwert/batch";
import { InputError } from "@barwert/core";
import { type ProblemGroup, ProblemLog } from "@barwert/formats";
import { finding, phrase } from "#problems";

/** Why a run failed, with nothing of any member in it. */
export function problemsOf(error: unknown): ProblemGroup[] {
  if (error instanceof FundRefused) return impersonalGroups(error.check.errors);
  const log = new ProblemLog();
  const fault = finding("program-fault", { error: error instanceof Error ? error.name : phrase("fault.unknown") });
  for (const problem of error instanceof InputError ? error.problems : [fault]) log.add("error", problem);
  return impersonalGroups(log.groups());
}

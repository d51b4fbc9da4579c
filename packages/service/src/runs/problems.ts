import { FundRefused, impersonalGroups } from "@barwert/batch";
import { InputError } from "@barwert/core";
import { type ProblemGroup, ProblemLog } from "@barwert/formats";

/** Why a run failed, with nothing of any member in it. */
export function problemsOf(error: unknown): ProblemGroup[] {
  if (error instanceof FundRefused) return impersonalGroups(error.check.errors);
  const log = new ProblemLog();
  const fault = {
    code: "program-fault",
    message: `Barwert itself failed (${error instanceof Error ? error.name : "unknown"})`,
    remedy: "Value the file with barwert value and BARWERT_DEBUG=1 to see why.",
  };
  for (const problem of error instanceof InputError ? error.problems : [fault]) log.add("error", problem);
  return impersonalGroups(log.groups());
}

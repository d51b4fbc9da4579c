export { restoreBackup, Store } from "@barwert/store";
export { type Acting, type AuditAction, audit } from "./audit.ts";
export { assumptionsOfFund } from "./funds/assumptions.ts";
export { libraryOf } from "./funds/documents.ts";
export {
  changeFund,
  checkedName,
  createFund,
  DEFAULT_THRESHOLD,
  deleteFund,
  type Fund,
  type FundAssumptions,
  type FundChanges,
  type FundSettings,
  findFund,
  fundOfRow,
  listFunds,
} from "./funds/funds.ts";
export { listMemberFiles, type MemberFileInfo, namedFile, uploadMembers } from "./funds/member-files.ts";
export {
  causeOf,
  type FundOutcome,
  lastMonthEnd,
  type NightlyOptions,
  type NightOutcome,
  nightly,
} from "./nightly/nightly.ts";
export { callWebhook, checkWebhook } from "./nightly/webhook.ts";
export { approveRun, cancelRun, type RunRequest, startRun } from "./runs/actions.ts";
export type { Compute } from "./runs/execution.ts";
export { exportResults } from "./runs/export.ts";
export { pruneRuns } from "./runs/prune.ts";
export { Queue, type QueueOptions } from "./runs/queue.ts";
export { type Flag, figuresOf, findRun, listRuns, RUN_STATUSES, type Run, type RunStatus } from "./runs/runs.ts";
export { type Verification, verifyRun } from "./runs/verify.ts";

export { restoreBackup, Store } from "@barwert/store";
export {
  type Application,
  type Credentials,
  OPERATIONS,
  openApplication,
  type RunningApplication,
  type Session,
} from "./application/application.ts";
export type { DraftCheck } from "./application/background/draft-check.ts";
export type { ResultRow } from "./application/background/results.ts";
export { type Acting, type AuditAction, audit } from "./audit.ts";
export type { AuditFilter, LoggedAction } from "./audit-log.ts";
export { backUpTo } from "./backups/backups.ts";
export { type BackupScheduleChanges, setBackupSchedule } from "./backups/schedule.ts";
export { type BackupState, backupState } from "./backups/state.ts";
export type { Change } from "./changes.ts";
export type { Cluster } from "./cluster/cluster.ts";
export { connectCluster, runWorker } from "./cluster/entry.ts";
export { createDemo } from "./demo/demo.ts";
export { listAccounts, removeAccounts } from "./funds/accounts.ts";
export { assumptionsOfFund } from "./funds/assumptions.ts";
export {
  changeFund,
  createFund,
  deleteFund,
  type Fund,
  type FundAssumptions,
  type FundChanges,
  type FundSettings,
  findFund,
  listFunds,
} from "./funds/funds.ts";
export { listMemberFiles, type MemberFileInfo, namedFile, uploadMembers } from "./funds/member-files.ts";
export { listMovements, removeMovements, uploadMovements } from "./funds/movements.ts";
export { listReturns, putReturns } from "./funds/returns.ts";
export type { LastNight } from "./nightly/last-night.ts";
export { lastMonthEnd, type NightlyOptions, nightly } from "./nightly/nightly.ts";
export type { FundOutcome, NightOutcome } from "./nightly/outcome.ts";
export { callWebhook, checkWebhook } from "./nightly/webhook.ts";
export { cancelRun, type RunRequest, renameRun, saveOpinion, startRun } from "./runs/actions.ts";
export { type ApprovalReview, approveRun, reviewApproval, withdrawApproval } from "./runs/approval.ts";
export { deleteFromLibrary, deleteMemberFile, deleteRun } from "./runs/deletion.ts";
export type { Compute } from "./runs/execution.ts";
export { documentOfRun, exportResults, resultFileOf } from "./runs/export.ts";
export { figuresOf, reportOf } from "./runs/figures.ts";
export type { Flag } from "./runs/flags.ts";
export { startIas19 } from "./runs/ias19/start.ts";
export { ias19NoteOfRun } from "./runs/ias19/stored.ts";
export { pruneRuns } from "./runs/prune.ts";
export { Queue, type QueueOptions } from "./runs/queue.ts";
export { findRun, listRuns, type Run, type RunStatus } from "./runs/runs.ts";
export { shareRun } from "./runs/sharing.ts";
export type { Verification } from "./runs/verification.ts";
export { verifyRun } from "./runs/verify.ts";
export { type ApiKey, listKeys, revokeKeys } from "./users/api-keys.ts";
export type { Login, SessionCookie } from "./users/auth.ts";
export { invite, resetPassword } from "./users/invitations.ts";
export { requireSecondFactor, resetSecondFactor } from "./users/second-factor.ts";
export type { OpenIdProvider } from "./users/single-sign-on.ts";
export {
  addUser,
  findUser,
  grantRole,
  listUsers,
  type NewUser,
  ROLES,
  type Role,
  removeUser,
  setAdministrator,
  setPassword,
  type User,
} from "./users/users.ts";

import type { FundRow, Store } from "@barwert/store";
import { type BeforeAndAfter, changesOf } from "./changes.ts";

export type AuditAction =
  | "fund-created"
  | "fund-changed"
  | "fund-deleted"
  | "members-uploaded"
  | "movements-uploaded"
  | "movements-removed"
  | "line-opened"
  | "accounts-dated"
  | "accounts-removed"
  | "returns-saved"
  | "opinion-saved"
  | "basis-saved"
  | "plan-saved"
  | "measures-saved"
  | "measures-removed"
  | "run-started"
  | "run-cancelled"
  | "run-approved"
  | "run-proposed"
  | "approval-withdrawn"
  | "run-shared"
  | "run-unshared"
  | "run-renamed"
  | "run-deleted"
  | "members-deleted"
  | "plan-deleted"
  | "basis-deleted"
  | "runs-pruned"
  | "report-exported"
  | "results-exported"
  | "member-explained"
  | "logged-in"
  | "logged-out"
  | "login-failed"
  | "login-locked"
  | "login-rules-changed"
  | "backup-made"
  | "backup-failed"
  | "backup-schedule-changed"
  | "audit-exported"
  | "user-added"
  | "user-changed"
  | "user-removed"
  | "role-changed"
  | "key-created"
  | "key-revoked"
  | "schedule-changed";

/** Who does something, and to which store. */
export interface Acting {
  readonly store: Store;
  /** A user's address, "command line" or "nightly". */
  readonly actor: string;
}

export type NamedFund = Pick<FundRow, "id" | "name">;

export function auditEntry(
  actor: string,
  action: AuditAction,
  fund: NamedFund | undefined,
  detail: string,
  values: BeforeAndAfter = {},
) {
  const changes = changesOf(values);
  return {
    actor,
    action,
    fundId: fund?.id,
    fundName: fund?.name,
    detail,
    changes: changes.length > 0 ? JSON.stringify(changes) : undefined,
  };
}

/**
 * Neither `detail` nor `values` may hold anything of a member, or a secret.
 * @param values Whole objects, such as a plan. The log keeps the old and the new value of each field that differs.
 */
export async function audit(
  { store, actor }: Acting,
  action: AuditAction,
  fund: NamedFund | undefined,
  detail = "",
  values?: BeforeAndAfter,
): Promise<void> {
  await store.db.auditEntry.create({ data: auditEntry(actor, action, fund, detail, values) });
}

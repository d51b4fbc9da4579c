import type { FundRow, Store } from "@barwert/store";

export type AuditAction =
  | "fund-created"
  | "fund-changed"
  | "fund-deleted"
  | "members-uploaded"
  | "accounts-saved"
  | "accounts-removed"
  | "returns-saved"
  | "opinion-saved"
  | "basis-saved"
  | "plan-saved"
  | "run-started"
  | "run-cancelled"
  | "run-approved"
  | "runs-pruned"
  | "report-exported"
  | "results-exported"
  | "member-explained"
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

type NamedFund = Pick<FundRow, "id" | "name">;

/** @param detail Never anything of a member. */
export function auditEntry(actor: string, action: AuditAction, fund: NamedFund | undefined, detail: string) {
  return { actor, action, fundId: fund?.id, fundName: fund?.name, detail };
}

export async function audit(
  { store, actor }: Acting,
  action: AuditAction,
  fund: NamedFund | undefined,
  detail = "",
): Promise<void> {
  await store.db.auditEntry.create({ data: auditEntry(actor, action, fund, detail) });
}

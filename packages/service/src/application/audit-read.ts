import { type AuditAction, auditEntry } from "../audit.ts";
import type { Caller, FundCaller } from "./access.ts";

/** Like `audit`, for an operation that only reads: it neither waits for the database nor fails with it. */
export function auditRead(
  { lateWrites, actor, fund }: Caller & Partial<Pick<FundCaller, "fund">>,
  action: AuditAction,
  detail: string,
): Promise<void> {
  const data = { ...auditEntry(actor, action, fund, detail), at: new Date() };
  return lateWrites.add((db) => db.auditEntry.create({ data }));
}

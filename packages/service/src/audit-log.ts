import { parseIsoDate } from "@barwert/core";
import { csvLine } from "@barwert/formats";
import type { AuditEntry, Store } from "@barwert/store";
import type { Change } from "./changes.ts";

/** Whatever is left out selects all. */
export interface AuditFilter {
  /** A part of the user, the fund's name, the detail, or a changed field or value. */
  readonly search?: string;
  readonly action?: string;
  /** Days by the server's clock, both included. */
  readonly from?: string;
  readonly to?: string;
}

/** With no fund, the whole installation's log. */
type Selection = AuditFilter & { readonly fundId?: string };

export interface LoggedAction extends Omit<AuditEntry, "changes"> {
  readonly changes: readonly Change[];
}

const READ_AT_ONCE = 2000;

function startOfDay(date: string, daysLater = 0): Date {
  parseIsoDate(date);
  const [year, month, day] = date.split("-").map(Number);
  return new Date(year, month - 1, day + daysLater);
}

function whereOf({ fundId, action, search, from, to }: Selection) {
  const part = { contains: search?.trim().normalize() };
  return {
    fundId,
    action: action || undefined,
    at: { gte: from ? startOfDay(from) : undefined, lt: to ? startOfDay(to, 1) : undefined },
    OR: part.contains ? [{ actor: part }, { fundName: part }, { detail: part }, { changes: part }] : undefined,
  };
}

const withChanges = (row: AuditEntry): LoggedAction => ({ ...row, changes: JSON.parse(row.changes ?? "[]") });

/** The newest first. */
export async function auditPage(
  { db }: Store,
  selection: Selection,
  offset: number,
  limit: number,
): Promise<LoggedAction[]> {
  const page = { orderBy: { id: "desc" }, skip: offset, take: limit } as const;
  return (await db.auditEntry.findMany({ where: whereOf(selection), ...page })).map(withChanges);
}

/** The kinds of entry that the log holds. */
export async function loggedActions({ db }: Store, fundId?: string): Promise<string[]> {
  return (await db.auditEntry.groupBy({ by: ["action"], where: { fundId } })).map(({ action }) => action);
}

function cellOf(value: Change["old"]): string | number | undefined {
  if (value === null) return undefined;
  if (typeof value === "object") return JSON.stringify(value);
  return typeof value === "number" ? value : String(value);
}

function csvLinesOf({ id, at, actor, action, fundName, detail, changes }: LoggedAction): string[] {
  const entry = [id, at.toISOString(), actor, action, fundName ?? undefined, detail];
  const all = changes.length > 0 ? changes : [{ field: "", old: null, new: null }];
  return all.map((change) => csvLine([...entry, change.field, cellOf(change.old), cellOf(change.new)]));
}

/** The oldest first, with a line for each changed value. */
export async function auditCsv({ db }: Store, selection: Selection): Promise<Buffer> {
  const parts = [Buffer.from(csvLine(["entry", "time", "user", "action", "fund", "detail", "field", "old", "new"]))];
  for (let last = 0; ; ) {
    const where = { ...whereOf(selection), id: { gt: last } };
    const rows = await db.auditEntry.findMany({ where, orderBy: { id: "asc" }, take: READ_AT_ONCE });
    if (rows.length === 0) return Buffer.concat(parts);
    parts.push(Buffer.from(rows.map(withChanges).flatMap(csvLinesOf).join("")));
    last = rows[rows.length - 1].id;
  }
}

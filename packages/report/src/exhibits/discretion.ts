import type { ReportData } from "@barwert/formats";

/** A reader who may see no member is shown no amount that belongs to fewer people than this. */
export const LEAST_GROUP = 5;

export const isFew = (members: number) => members > 0 && members < LEAST_GROUP;

/**
 * The parts that may be shown by themselves, and those that must be shown as one. The pool takes in the next smallest
 * until it is large enough too, or the total would give it away.
 */
export function pooled<Part extends { readonly members: number }>(
  parts: readonly Part[],
  isDiscreet = false,
): { shown: Part[]; pool: Part[] } {
  const pool: Part[] = [];
  let heads = 0;
  for (const part of isDiscreet ? parts.toSorted((a, b) => a.members - b.members) : []) {
    if (part.members >= LEAST_GROUP && (pool.length === 0 || heads >= LEAST_GROUP)) break;
    pool.push(part);
    heads += part.members;
  }
  const isPooled = new Set(pool);
  return { shown: parts.filter((part) => !isPooled.has(part)), pool };
}

/** Whether amounts by benefit, or of the actives alone, would give a small status away. */
export function hidesDetail({ isDiscreet, summary }: ReportData): boolean {
  return isDiscreet === true && Object.values(summary.byStatus).some(({ members }) => isFew(members));
}

export function isTooFew({ isDiscreet }: Pick<ReportData, "isDiscreet">, members: number): boolean {
  return isDiscreet === true && members < LEAST_GROUP;
}

/** Whether the totals are without the insured pensions, so that no breakdown which includes them may be shown. */
export function omitsInsured({ isDiscreet, summary }: ReportData): boolean {
  return isDiscreet === true && isFew(summary.insured?.members ?? 0);
}

/** The two groups that have a line in the balance sheet. It leaves out the pensions that an insurer pays. */
export function headsInBalance({ members, byStatus, insured }: ReportData["summary"]) {
  const actives = byStatus.active.members;
  return { actives, pensioners: members - actives - (insured?.members ?? 0) };
}

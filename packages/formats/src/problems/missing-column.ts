import { type Finding, keyOfFinding, type Problem, type TextValue } from "@barwert/core";
import { finding } from "#problems";

const KEY = "column-missing.memberHeader";

/** What may follow the message, and what may follow the remedy. */
interface Additions {
  readonly found?: TextValue;
  readonly wayOut?: TextValue;
}

/** That a member file's header lacks a column. */
export function missingColumn(columnName: string, { found = "", wayOut = "" }: Additions): Finding {
  return finding(KEY, { columnName, found, wayOut });
}

export function isMissingColumn(problem: Problem): boolean {
  return keyOfFinding(problem) === KEY;
}

/** A problem of `missingColumn`, worded anew. */
export function withAdditions(problem: Problem, additions: Additions): Problem {
  return { ...problem, ...missingColumn(String(problem.values?.columnName), { ...problem.values, ...additions }) };
}

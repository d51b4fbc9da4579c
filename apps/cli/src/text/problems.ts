import { describeProblem, formatNumber, type Problem } from "@barwert/core";
import type { ProblemGroup, Severity } from "@barwert/formats";

/** Up to this many problems are all listed. Of more, each kind shows its first few. */
const LISTED_IN_FULL = 100;
const SHOWN_OF_EACH_KIND = 5;

export function formatProblem(severity: Severity, problem: Problem): string {
  return `${severity}: ${describeProblem(problem)}`;
}

export function countOfProblems(groups: readonly ProblemGroup[]): number {
  return groups.reduce((count, group) => count + group.count, 0);
}

function formatKind({ severity, examples, count }: ProblemGroup, shown: number): string[] {
  const lines = examples.slice(0, shown).map((problem) => formatProblem(severity, problem));
  return count > lines.length
    ? [...lines, `  … and ${formatNumber(count - lines.length)} more like this (${formatNumber(count)} in all)`]
    : lines;
}

/** @param ofEachKind Show no more than so many, however few there are in all. */
export function formatProblems(groups: readonly ProblemGroup[], ofEachKind?: number): string {
  const isFew =
    countOfProblems(groups) <= LISTED_IN_FULL && groups.every(({ count, examples }) => count === examples.length);
  if (ofEachKind !== undefined || !isFew)
    return groups.flatMap((group) => formatKind(group, ofEachKind ?? SHOWN_OF_EACH_KIND)).join("\n");

  const problems = groups.flatMap(({ severity, examples }) => examples.map((problem) => ({ severity, problem })));
  const sheetOf = ({ file, sheet }: Problem) => `${file}\n${sheet}`;
  const sheets = problems.map(({ problem }) => sheetOf(problem));
  return problems
    .sort(
      (a, b) =>
        sheets.indexOf(sheetOf(a.problem)) - sheets.indexOf(sheetOf(b.problem)) ||
        (a.problem.row ?? 0) - (b.problem.row ?? 0),
    )
    .map(({ severity, problem }) => formatProblem(severity, problem))
    .join("\n");
}

/** A kind of problem for --json: its first example's words, its count, and its examples. */
export function problemsJson(groups: readonly ProblemGroup[]) {
  return groups.map(({ code, count, column, examples }) => ({
    code,
    column,
    message: examples[0].message,
    remedy: examples[0].remedy,
    count,
    examples,
  }));
}

/** Those about the data, and then those about the whole run, in one shape. */
export function warningsJson(ofData: readonly ProblemGroup[], ofRun: readonly Problem[]) {
  return [...problemsJson(ofData), ...ofRun.map((warning) => ({ ...warning, count: 1, examples: [] }))];
}

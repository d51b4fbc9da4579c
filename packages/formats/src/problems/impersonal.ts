import { keyOfFinding, type Problem } from "@barwert/core";
import { TITLES } from "../../generated/titles.ts";
import { impersonalValues } from "./impersonal-values.ts";
import { isMissingColumn, withAdditions } from "./missing-column.ts";

/** They speak only of a file's make-up, the settings or the machines, so their message and all their values are kept. */
const IMPERSONAL_CODES = new Set([
  "cell-count",
  "column-repeated",
  "columns-ignored",
  "id-repeated",
  "plan-unknown",
  "rows-hidden",
  "totals-disagree",
  "file-kind-unknown",
  "file-too-large",
  "file-unreadable",
  "file-unwritable",
  "period-invalid",
  "no-workers",
  "program-fault",
  "worker-died",
  "worker-version",
]);

/** What a status or a basis lacks is more use than a title. The status, the sex and the age are still not kept as values. */
function namesALack(problem: Problem): boolean {
  return ["amount-missing", "rate-missing"].includes(problem.code) || keyOfFinding(problem) === "column-missing.amount";
}

function wordsOf(problem: Problem): Pick<Problem, "message" | "values"> {
  // A file with no header has a member where the headings should be.
  if (isMissingColumn(problem)) return withAdditions(problem, { found: "" });
  if (IMPERSONAL_CODES.has(problem.code)) return problem;
  const title = namesALack(problem) ? undefined : TITLES[`title.${problem.code}`];
  return {
    message: title === undefined ? problem.message : title[0].toLowerCase() + title.slice(1),
    values: problem.values && impersonalValues(problem.values),
  };
}

/** A problem as it may be stored or logged: its place and its kind, but nothing that a member's row holds. */
export function impersonal(problem: Problem): Problem {
  const { code, variant, remedy, file, sheet, row, column } = problem;
  const { message, values } = wordsOf(problem);
  return { file, sheet, row, column, code, variant, values, message, remedy };
}

import type { Problem } from "@barwert/core";
import { TITLES } from "../../generated/titles.ts";

/** Their messages speak only of the file's make-up or of the settings, and are more use than a title. */
const KEEP_MESSAGE =
  /^(columns-ignored|column-repeated|plan-unknown|totals-disagree|amount-missing|cell-count|id-repeated|rate-missing)$/;

/** A problem as it may be stored or logged: its place and its kind, but nothing that a member's row holds. */
export function impersonal({ code, message, remedy, file, sheet, row, column }: Problem): Problem {
  const place = { file, sheet, row, column };
  // A file with no header has a member where the headings should be.
  if (code === "column-missing") return { ...place, code, message: message.split("; the headings are")[0], remedy };
  const title = KEEP_MESSAGE.test(code) ? undefined : TITLES[`title.${code}`];
  return { ...place, code, message: title === undefined ? message : title[0].toLowerCase() + title.slice(1), remedy };
}

import { type Words, wordsIn } from "@barwert/report";
import { type Run, valuedIdOf } from "./runs.ts";

/** Such as "Alpha 2025-12-31 report 7 draft". It says what the figures may be taken for, before anyone opens it. */
export function reportName({ fund, date, id, standing }: Run, isConfidential: boolean, words: Words): string {
  const kind =
    standing === "estimate" || standing === "ias19"
      ? [words(`file.${standing}`), id]
      : [words("file.report"), id, words(`file.${standing}`)];
  return [fund, date, ...kind, ...(isConfidential ? [words("file.confidential")] : [])].join(" ");
}

/** @param valued The run whose members these are. */
export function resultsName(run: Run, valued: Run): string {
  const estimate = run.estimate ? ` (base of estimate ${run.id})` : "";
  return `${run.fund} ${valued.date} results ${valuedIdOf(run)} ${wordsIn("en")(`file.${valued.standing}`)} confidential${estimate}`;
}

export function comparisonName(from: Run, to: Run, words: Words): string {
  const runs = [from, to].map(({ id, standing }) => `${id} ${words(`file.${standing}`)}`).join(" - ");
  return `${to.fund} ${words("file.comparison")} ${runs} ${words("file.confidential")}`;
}

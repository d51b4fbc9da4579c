import { type FundCheck, FundRefused, type FundRequest, valueFund } from "@barwert/batch";
import { InputError, type Problem, type Summary } from "@barwert/core";
import { csvLine, headingsOf, type Mapping, type ProblemGroup } from "@barwert/formats";
import { findingWords, formWordsIn, type Language } from "@barwert/report";
import type { Store } from "@barwert/store";
import { assumptionsOfFund } from "../../funds/assumptions.ts";
import type { Fund } from "../../funds/funds.ts";
import type { NamedFile } from "../../funds/member-files.ts";

export interface DraftReading {
  readonly files: readonly NamedFile[];
  readonly date: string;
  readonly mapping: Mapping;
}

/** What checking uploaded files found. */
export interface DraftCheck extends FundCheck {
  readonly columns: Awaited<ReturnType<typeof headingsOf>>;
  /** Why the files could not be read to their end. */
  readonly problems: readonly Problem[];
  /** Whether they can be stored, if need be without their invalid rows. */
  readonly isAcceptable: boolean;
  /** Of the valid rows. */
  readonly byStatus?: Summary["byStatus"];
}

export const UNREAD: FundCheck = { rows: 0, invalid: 0, errors: [], warnings: [], sheets: [] };

export async function checkFiles(
  store: Store,
  fund: Fund,
  { files, date, mapping }: DraftReading,
  request: Partial<FundRequest>,
): Promise<DraftCheck> {
  const columns = await headingsOf(files, mapping).catch(() => []);
  try {
    const { assumptions } = await assumptionsOfFund(store, fund, date);
    const valuation = await valueFund({ ...request, files, assumptions, mapping, skipInvalid: true });
    const { rows, invalid, errors, warnings, sheets, summary } = valuation;
    return {
      rows,
      invalid,
      errors,
      warnings,
      sheets,
      columns,
      problems: [],
      isAcceptable: true,
      byStatus: summary.byStatus,
    };
  } catch (error) {
    if (error instanceof FundRefused) return { ...error.check, columns, problems: [], isAcceptable: false };
    if (error instanceof InputError) return { ...UNREAD, columns, problems: error.problems, isAcceptable: false };
    throw error;
  }
}

/** Every error of every row as a CSV file, for whoever is to mend the export. */
export async function writeInvalidRows(
  store: Store,
  fund: Fund,
  reading: DraftReading,
  path: string,
  language: Language,
) {
  const t = formWordsIn(language);
  const headings = (["file", "sheet", "row", "heading", "cell", "problem", "whatToDo"] as const).map((key) => t(key));
  const lineOf = (problem: Problem) => {
    const { file, sheet, row, column, value, message, remedy } = { ...problem, ...findingWords(problem, t) };
    return csvLine([file, sheet, row, column, value, message, remedy]);
  };
  const problemLines = {
    header: `\ufeff${csvLine(headings)}`,
    linesOf: ({ severity, examples }: ProblemGroup) => (severity === "error" ? examples.map(lineOf).join("") : ""),
  };
  const { problems } = await checkFiles(store, fund, reading, { problemFile: path, problemLines });
  if (problems.length > 0) throw new InputError(problems);
}

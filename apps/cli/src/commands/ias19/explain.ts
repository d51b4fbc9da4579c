import { valueFund } from "@barwert/batch";
import {
  checkIas19Assumptions,
  explainIas19,
  IAS19_AMOUNTS,
  InputError,
  ias19Limits,
  ias19Warnings,
  netAssumptions,
} from "@barwert/core";
import { statedIas19Assumptions } from "@barwert/formats";
import { checkFound, sumOfRows, tellInvalidRows } from "../../found-member.ts";
import { print, printJson, tellWarnings } from "../../output.ts";
import { withProgress } from "../../progress.ts";
import { formatIas19Assumptions, formatIas19Explanation } from "../../text/ias19-explanation.ts";
import { section } from "../../text/table.ts";
import { type Ias19Options, ias19AssumptionsJson, ias19RequestOf } from "./options.ts";

export async function explainByIas19(files: readonly string[], options: Ias19Options, givenId: string): Promise<void> {
  const id = givenId.trim().normalize();
  const { assumptions, ...request } = await ias19RequestOf(files, options);
  checkIas19Assumptions(assumptions);
  // The whole fund is read, since a later row may decide how this one's dates and amounts are meant.
  const valuation = await withProgress("Reading", (control) =>
    valueFund({ ...request, ...control, assumptions: netAssumptions(assumptions), id, skipInvalid: true }),
  );
  checkFound(valuation, id);
  const rows = valuation.found.flatMap(({ member, file, sheet, row }) => {
    try {
      return member === undefined ? [] : [explainIas19(member, assumptions)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.problems.map((problem) => ({ ...problem, file, sheet, row, column: undefined })));
    }
  });
  const warnings = [...valuation.found.flatMap((row) => row.warnings), ...ias19Warnings(assumptions)];
  tellInvalidRows(valuation);
  const limits = ias19Limits(assumptions, false).map(({ text }) => text);

  if (options.json) {
    const totals = IAS19_AMOUNTS.map((amount) => [amount, sumOfRows(rows.map(({ result }) => result[amount]))]);
    const stated = ias19AssumptionsJson(statedIas19Assumptions(assumptions));
    return printJson({ id, ...Object.fromEntries(totals), rows, assumptions: stated, limits, warnings });
  }
  print(
    formatIas19Assumptions(assumptions),
    ...rows.flatMap(formatIas19Explanation),
    section("Limits", ...limits.map((limit) => `  ${limit}`)),
  );
  tellWarnings(warnings);
}

import { resultFile, valueFund } from "@barwert/batch";
import { type Member, type Result, type Summary, valueMembers as valueList } from "@barwert/core";
import { checkOutputsAreDistinct } from "@barwert/formats";
import {
  assumptionsOf,
  type FileFindings,
  type FileOptions,
  findingsOf,
  fundRequestOf,
  type ValuationOptions,
} from "./options.ts";

export interface FileValuation extends Summary, FileFindings {}

/** Each member's values, in the order given. An invalid member is an `InputError`. */
export async function valueMembers(members: readonly Member[], options: ValuationOptions): Promise<Result[]> {
  return valueList(members, await assumptionsOf(options));
}

/** Values the member files that make up one fund, as `barwert value` does. */
export async function valueFiles(files: readonly string[], { out, ...options }: FileOptions): Promise<FileValuation> {
  const request = await fundRequestOf(files, options);
  checkOutputsAreDistinct([out], files);
  const valuation = await valueFund({ ...request, output: out === undefined ? undefined : resultFile(out) });
  return { ...valuation.summary, ...findingsOf(valuation) };
}

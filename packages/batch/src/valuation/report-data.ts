import { type AnalysisRequest, type Assumptions, analyse } from "@barwert/core";
import { type ReportData, statedAssumptions, VERSION } from "@barwert/formats";
import type { FundValuation } from "./value-fund.ts";

/** Everything that a report shows. */
export const FULL_ANALYSIS = { cashFlows: true, sensitivities: true, isForReport: true } as const;

/** The valuation must have been made with the request's `profileRequestOf`. */
export function reportDataOf(
  {
    summary,
    profile,
    invalid,
    warnings,
  }: Pick<FundValuation, "summary" | "profile" | "invalid"> & { readonly warnings: ReportData["dataWarnings"] },
  assumptions: Assumptions,
  request: AnalysisRequest,
): ReportData {
  return {
    fundName: request.accounts?.name,
    version: VERSION,
    assumptions: statedAssumptions(assumptions),
    summary,
    skipped: invalid,
    analysis: analyse({ assumptions, summary, profile }, request),
    dataWarnings: warnings.map(({ code, count }) => ({ code, count })),
  };
}

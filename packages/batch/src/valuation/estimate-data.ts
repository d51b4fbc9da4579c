import { type Accounts, type Assumptions, type Estimate, type EstimateRequest, estimateOf } from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import { reportDataOf } from "./report-data.ts";

/** The valuation must have been made with the `profileRequestOf` these accounts. */
export function estimateDataOf(
  valuation: Parameters<typeof reportDataOf>[0],
  assumptions: Assumptions,
  accounts: Accounts | undefined,
  request: EstimateRequest,
): ReportData & { readonly estimate: Estimate } {
  const data = reportDataOf(valuation, assumptions, { accounts });
  // An estimate is the one place where members and accounts may be of different dates.
  const warnings = data.analysis.warnings.filter(({ code }) => code !== "accounts-other-date");
  return {
    ...data,
    analysis: { byAge: [], warnings },
    estimate: estimateOf({ ...valuation, assumptions }, accounts, request),
  };
}

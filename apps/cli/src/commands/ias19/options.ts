import type { Ias19Assumptions } from "@barwert/core";
import { readOutlook, type StatedIas19Assumptions } from "@barwert/formats";
import type { Command } from "commander";
import { type FundOptions, fundRequestOf } from "../../fund-options.ts";
import { type OpeningOptions, openingAssumptionOptions } from "../../opening-options.ts";
import type { ReportOptions } from "../../report-options.ts";

export interface Ias19Options extends Omit<FundOptions, "interest" | "model">, ReportOptions, OpeningOptions {
  readonly discount?: number;
  readonly outlook: string;
  readonly group?: string;
  readonly id?: string;
  readonly out?: string;
  readonly problems?: string;
  readonly skipInvalid?: boolean;
  readonly from?: readonly string[];
  readonly fromDate?: string;
  readonly fromDiscount?: number;
  readonly fromCurve?: string;
  readonly fromOutlook?: string;
  readonly flows?: string;
}

/** No outlook is ever assumed, and no flow. */
export function checkCall(options: Ias19Options, command: Command): void {
  if (options.outlook === undefined) command.error("error: IAS 19 needs an outlook. Give --outlook with its file.");
  const needed = {
    "--from": options.from,
    "--from-date": options.fromDate,
    "--from-discount (or --from-curve)": options.fromDiscount ?? options.fromCurve,
    "--flows": options.flows,
  };
  const missing = Object.entries(needed).flatMap(([flag, value]) => (value === undefined ? [flag] : []));
  const wantsYear = Object.keys(options).some((name) => name.startsWith("from") || name === "flows");
  if (wantsYear && missing.length > 0) command.error(`error: the year's accounts also need ${missing.join(", ")}.`);
}

/** Whatever has no --from- option is as at the closing date, but for the discount rate. */
export function openingOptionsOf(options: Ias19Options): Ias19Options {
  return {
    ...options,
    date: options.fromDate ?? options.date,
    discount: options.fromDiscount,
    curve: options.fromCurve,
    outlook: options.fromOutlook ?? options.outlook,
    ...openingAssumptionOptions(options),
  };
}

export async function ias19RequestOf(files: readonly string[], options: Ias19Options) {
  const request = await fundRequestOf(files, { ...options, interest: options.discount });
  const { interest: discount, model: _none, ...shared } = request.assumptions;
  const assumptions: Ias19Assumptions = { ...shared, discount, outlook: await readOutlook(options.outlook) };
  return { ...request, assumptions };
}

export function ias19AssumptionsJson({ basis, discount, period, ...others }: StatedIas19Assumptions) {
  return {
    ...others,
    basis: basis.name,
    notice: basis.notice,
    discount: typeof discount === "number" ? discount : null,
    curve: typeof discount === "number" ? undefined : discount,
    mortality: !basis.hasTrend ? "static" : period === undefined ? "generational" : "period",
    period: period ?? null,
  };
}

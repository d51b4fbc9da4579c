import { toCentime } from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import { isFew } from "./discretion.ts";

const roughly = (amount: number) => Number(amount.toPrecision(2));

/**
 * The figures for a reader who may see no member. The balance sheet leaves insured pensions out, so any total that
 * included a few of them would give them away. They are taken out of the totals, and blurred in the sensitivities.
 */
export function boardCopyOf(data: ReportData): ReportData {
  const { summary, analysis } = data;
  const { insured } = summary;
  if (insured === undefined || !isFew(insured.members)) return { ...data, isDiscreet: true };
  const reserve = toCentime(summary.reserve - insured.reserve);
  const { sensitivities } = analysis;
  return {
    ...data,
    isDiscreet: true,
    summary: { ...summary, reserve, insured: { ...insured, reserve: 0 } },
    analysis: {
      ...analysis,
      sensitivities: sensitivities && {
        ...sensitivities,
        scenarios: sensitivities.scenarios.map((scenario) => ({
          ...scenario,
          change: roughly(scenario.change),
          reserve: toCentime(reserve + roughly(scenario.change)),
        })),
        indexationCost: { ...sensitivities.indexationCost, reserve: roughly(sensitivities.indexationCost.reserve) },
      },
    },
  };
}

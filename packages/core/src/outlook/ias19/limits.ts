import { phrase } from "#problems";
import { valuesSavingsOfDisabled } from "../../plan/plan.ts";
import type { Phrase } from "../../problem.ts";
import type { Ias19Assumptions } from "./assumptions.ts";

/** What the method leaves out or simplifies, as far as it bears on these assumptions. Every result states it. */
export function ias19Limits({ outlook, plans, discount }: Ias19Assumptions, hasAccounts: boolean): Phrase[] {
  const limits = [
    ["method", true],
    ["riskSharing", true],
    ["purchases", outlook.attribution === "straight-line"],
    ["disabledSavings", plans.some(valuesSavingsOfDisabled)],
    ["definedBenefit", plans.some(({ type }) => type !== "savings")],
    ["curve", typeof discount !== "number"],
    ["accounts", hasAccounts],
  ] as const;
  return limits.filter(([, applies]) => applies).map(([name]) => phrase(`ias19Limit.${name}`));
}

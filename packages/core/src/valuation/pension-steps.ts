import {
  type Accounted,
  legalDisabilityPension,
  planDisabilityPension,
  shadowAtRetirement,
} from "../plan/insured-pensions.ts";
import type { Plan } from "../plan/plan.ts";
import { projected } from "../plan/savings-projection.ts";
import type { Workings } from "./explanation.ts";

/** A figure on the way from an active's accounts to Po and Pd. */
export interface PensionStep {
  readonly name:
    | "savingsAtRetirement"
    | "conversionRate"
    | "bvgSalary"
    | "shadowAtRetirement"
    | "mandatoryRate"
    | "legalOldAge"
    | "oldAgePension"
    | "planDisability"
    | "legalDisability"
    | "disabilityPension";
  readonly value: number;
  readonly isRate?: true;
}

function shadowSteps({ terms }: Workings, accounts: Accounted, isSplit: boolean): PensionStep[] {
  const shadow = shadowAtRetirement(terms, accounts);
  return [
    { name: "bvgSalary", value: accounts.bvgSalary },
    { name: "shadowAtRetirement", value: shadow },
    ...(isSplit ? [{ name: "mandatoryRate", value: terms.ofOldAge.mandatoryRate, isRate: true } as const] : []),
    { name: "legalOldAge", value: terms.ofOldAge.legalRate * shadow },
  ];
}

/** None for a pensioner. They come from the functions that value the member. */
export function pensionSteps(workings: Workings, plan: Plan): PensionStep[] {
  const { terms, accounts, amounts } = workings;
  if (accounts === undefined) return [];
  const saves = plan.type === "savings";
  const hasShadow = saves && !Number.isNaN(accounts.bvgSavings);
  const when = (applies: boolean, ...steps: PensionStep[]) => (applies ? steps : []);
  return [
    ...when(
      saves,
      { name: "savingsAtRetirement", value: projected(terms.projection, accounts.savings, accounts.salary) },
      { name: "conversionRate", value: terms.ofOldAge.rate, isRate: true },
    ),
    ...when(hasShadow, ...shadowSteps(workings, accounts, plan.mandatory?.conversionRate !== undefined)),
    { name: "oldAgePension", value: amounts.oldAgePension },
    ...when(
      hasShadow,
      { name: "planDisability", value: planDisabilityPension(plan, terms, accounts) },
      { name: "legalDisability", value: legalDisabilityPension(terms, accounts) },
    ),
    { name: "disabilityPension", value: amounts.pension },
  ];
}

import type { Plan } from "../../plan/plan.ts";
import type { Outlook } from "../keys.ts";

/** How much of an event's value is earned (IAS 19.70): by the account, by the years of service, or by the larger of the two. */
export type ShareRule = "account" | "service" | "larger";

export interface ShareRules {
  readonly leaving: ShareRule;
  /** Of death, disability and retirement. */
  readonly benefits: ShareRule;
}

export function shareRulesOf({ type }: Plan, { attribution }: Outlook): ShareRules {
  const ofAccount = attribution === "formula" ? "account" : "larger";
  return { leaving: ofAccount, benefits: type === "savings" ? ofAccount : "service" };
}

/**
 *     account    savings·(1+j)^τ / balance, or 0 with no balance
 *     service    n / (n+τ)
 *
 * @param accrued The savings earned so far, with their interest to the event.
 * @param served The part of the service to the event that has been done.
 */
export function earnedShare(rule: ShareRule, accrued: number, balance: number, served: number): number {
  if (rule === "service") return served;
  const ofAccount = balance > 0 ? accrued / balance : 0;
  return rule === "larger" && served > ofAccount ? served : ofAccount;
}

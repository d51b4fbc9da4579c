import { toCentime } from "../../valuation/centimes.ts";
import type { Capital } from "./capital.ts";
import { kindOf, type Provision, type ProvisionRule } from "./provisions.ts";

export interface Obligations {
  readonly activeCapital: number;
  readonly pensionerCapital: number;
  /** Their total. */
  readonly provisions: number;
}

export interface ItemisedObligations extends Obligations {
  readonly provisionItems: readonly Provision[];
}

function provisionOf(rule: ProvisionRule, capital: Capital, rules: readonly ProvisionRule[]): Provision {
  const othersUnder = (changed: Capital) =>
    totalOf(
      obligationsOf(
        changed,
        rules.filter((other) => other !== rule),
      ),
    );
  const { amount, figures } = kindOf(rule.type).compute(rule, capital, othersUnder);
  return { type: rule.type, name: rule.name, amount: toCentime(amount), figures };
}

export function totalOf({ activeCapital, pensionerCapital, provisions }: Obligations): number {
  return toCentime(activeCapital + pensionerCapital + provisions);
}

/** What a fund owes under the capital's assumptions. The balance sheet, the sensitivities and the sliders all ask this. */
export function obligationsOf(capital: Capital, rules: readonly ProvisionRule[]): ItemisedObligations {
  const provisionItems = rules.map((rule) => provisionOf(rule, capital, rules));
  return {
    activeCapital: capital.actives,
    pensionerCapital: capital.pensioners,
    provisions: toCentime(provisionItems.reduce((sum, { amount }) => sum + amount, 0)),
    provisionItems,
  };
}

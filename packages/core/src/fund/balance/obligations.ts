import { toCentime } from "../../valuation/centimes.ts";
import type { Capital } from "./capital.ts";
import { kindOf, type Provision, type ProvisionRule } from "./provisions.ts";

export interface Obligations {
  readonly activeCapital: number;
  readonly pensionerCapital: number;
  /** Their total. */
  readonly provisions: number;
}

/** A held provision is computed once for a fund, and not again for each scenario. */
const held = new WeakMap<Capital, Map<ProvisionRule, Provision>>();

function provisionOf(rule: ProvisionRule, capital: Capital): Provision {
  const { amount, figures } = kindOf(rule.type).compute(rule, capital);
  return { type: rule.type, name: rule.name, amount: toCentime(amount), figures };
}

function heldProvision(rule: ProvisionRule, { base }: Capital): Provision {
  const known = held.get(base) ?? new Map<ProvisionRule, Provision>();
  const provision = known.get(rule) ?? provisionOf(rule, base);
  held.set(base, known.set(rule, provision));
  return provision;
}

/** What a fund owes under the capital's assumptions. The balance sheet, the sensitivities and the sliders all ask this. */
export function obligationsOf(
  capital: Capital,
  rules: readonly ProvisionRule[],
): Obligations & { readonly provisionItems: readonly Provision[] } {
  const provisionItems = rules.map((rule) => (kindOf(rule.type).isHeld ? heldProvision : provisionOf)(rule, capital));
  return {
    activeCapital: capital.actives,
    pensionerCapital: capital.pensioners,
    provisions: toCentime(provisionItems.reduce((sum, { amount }) => sum + amount, 0)),
    provisionItems,
  };
}

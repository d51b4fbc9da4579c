import { longevityTerms, type ProvisionRule, type ProvisionType } from "../../fund/balance/provisions.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import type { PensionCapital } from "./pensions.ts";

/** A provision in a later year: francs, and shares of what differs from path to path. */
export interface LaterProvision {
  readonly amount: number;
  readonly ofActives: number;
  readonly ofPensioners: number;
  /** Of the pensioners' capital without savings and waived credits. */
  readonly ofPensions: number;
  readonly ofConversionLosses: number;
  /** Of the rise of the capital and of all other provisions at the planned interest. */
  readonly ofRise: number;
}

const NONE: LaterProvision = {
  amount: 0,
  ofActives: 0,
  ofPensioners: 0,
  ofPensions: 0,
  ofConversionLosses: 0,
  ofRise: 0,
};

/** What is known of a year's end before any path is drawn. */
export interface LaterFund {
  /** With that year's date. */
  readonly assumptions: Assumptions;
  readonly pensions: PensionCapital;
  /** The savings and the waived credits of the temporarily disabled. */
  readonly passiveCapital: number;
  readonly adultPensioners: number;
  readonly salaries: number;
  readonly openingSalaries: number;
}

type Later<Type extends ProvisionType> = (
  rule: Extract<ProvisionRule, { type: Type }>,
  fund: LaterFund,
  opening: number,
) => Partial<LaterProvision>;

/** Each kind's own rule, on a later year's amounts. */
const LATER: { readonly [Type in ProvisionType]: Later<Type> } = {
  fixed: ({ amount }) => ({ amount }),
  longevity({ yearlyShare, tableYear }, { assumptions, pensions: { ofAdults, children }, passiveCapital }) {
    const terms = longevityTerms(assumptions, tableYear);
    if (terms === undefined) return {};
    const share = yearlyShare * terms.years;
    if (terms.benefits === undefined) return { ofPensioners: share };
    const all = Object.values(ofAdults).reduce((sum, capital) => sum + capital, children);
    const held = terms.benefits.reduce((sum, benefit) => sum + ofAdults[benefit], 0);
    return {
      ofPensions: all > 0 ? (share * held) / all : 0,
      amount: terms.benefits.includes("oldAge") ? share * passiveCapital : 0,
    };
  },
  "conversion-losses": ({ pensionShare }) => ({ ofConversionLosses: pensionShare }),
  "risk-fluctuation": (_rule, { salaries, openingSalaries }, opening) => ({
    amount: openingSalaries > 0 ? (opening * salaries) / openingSalaries : opening,
  }),
  "few-pensioners"({ factor }, { adultPensioners, pensions }) {
    // An expected number can fall below 1, which no fund's can.
    const share = factor / Math.sqrt(Math.max(1, adultPensioners));
    return { ofPensioners: share, amount: -share * pensions.children };
  },
  share: ({ rate, of }, { salaries }) =>
    of === "salaries" ? { amount: rate * salaries } : of === "actives" ? { ofActives: rate } : { ofPensioners: rate },
  "interest-cut": ({ builtUp }) => ({ ofRise: builtUp }),
  "pension-increase": ({ rate }) => ({ ofPensions: rate }),
};

/** @param opening Its amount at the valuation. */
export function laterProvision(rule: ProvisionRule, fund: LaterFund, opening: number): LaterProvision {
  return { ...NONE, ...(LATER[rule.type] as Later<ProvisionType>)(rule, fund, opening) };
}

export function sumOfProvisions(provisions: readonly LaterProvision[]): LaterProvision {
  const sum = { ...NONE };
  for (const provision of provisions)
    for (const key of Object.keys(sum) as (keyof LaterProvision)[]) sum[key] += provision[key];
  return sum;
}

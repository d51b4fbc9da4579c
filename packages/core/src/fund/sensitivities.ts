import { VALUES } from "../factors/cell-factors.ts";
import type { Model } from "../life/cohort.ts";
import { mapRates } from "../life/interest.ts";
import { recordOf } from "../records.ts";
import { toCentime } from "../valuation/centimes.ts";
import type { Accounts } from "./balance/accounts.ts";
import { benefitsOf, Capital, type Values } from "./balance/capital.ts";
import { coverageOf } from "./balance/coverage.ts";
import { obligationsOf } from "./balance/obligations.ts";
import type { Fund } from "./profile/profile.ts";
import { type ScenarioName, scenariosOf } from "./profile/scenarios.ts";

const RISE = 0.01;
type PensionRise = "all-pensions+1%-once" | "all-pensions+1%-yearly";

export interface Sensitivity {
  readonly name: ScenarioName | PensionRise;
  readonly reserve: number;
  readonly change: number;
  /** The change of the actives' expected benefits. In a savings plan those are no part of the reserve. */
  readonly activeBenefitsChange: number;
  readonly riskPremiumsChange: number;
  /** Where the fund has accounts. */
  readonly coverageRatio?: number;
}

export interface Sensitivities {
  readonly scenarios: readonly Sensitivity[];
  /** The actives' present values in both models: Table 9 of Chuard (1978), for this fund and in francs. */
  readonly models: Readonly<Record<Model, Values>>;
  /**
   * What it costs to prefund the indexation of Art. 36 BVG, as Deprez (1985) asks: the plans' own against none, or,
   * where no plan is indexed, 1 % a year against none.
   */
  readonly indexationCost: { readonly isInReserve: boolean; readonly reserve: number; readonly riskPremiums: number };
}

/** Of every pension in payment that the fund itself pays, with its reversions. A yearly rise is valued at the net interest. */
function pensionRises(fund: Fund, base: Capital, accounts: Accounts | undefined): Sensitivity[] {
  const { assumptions } = fund;
  const interest = mapRates(assumptions.interest, (rate) => (1 + rate) / (1 + RISE) - 1);
  const level = base.pensionsInPayment;
  const owed = obligationsOf(base, accounts?.provisions ?? []);
  const rises = [
    ["all-pensions+1%-once", RISE * level],
    ["all-pensions+1%-yearly", base.under({ ...assumptions, interest }).pensionsInPayment - level],
  ] as const;
  return rises.map(([name, rise]) => ({
    name,
    reserve: toCentime(fund.summary.reserve + rise),
    change: toCentime(rise),
    activeBenefitsChange: 0,
    riskPremiumsChange: 0,
    ...(accounts && {
      coverageRatio: coverageOf(accounts, { ...owed, pensionerCapital: owed.pensionerCapital + rise }).coverageRatio,
    }),
  }));
}

/** The fund's profile must have been gathered with the scenarios as its variants. */
export function sensitivitiesOf(fund: Fund, accounts?: Accounts, base = Capital.of(fund, accounts)): Sensitivities {
  const premiumsOf = (values: Values) => values.premiumDeath + values.premiumDisability;
  const valued = scenariosOf(fund.assumptions).map(({ name, assumptions }) => ({
    name,
    capital: base.under(assumptions),
  }));
  const scenarios = valued.map(({ name, capital }): Sensitivity => {
    const obligations = obligationsOf(capital, accounts?.provisions ?? []);
    const { reserve } = capital;
    const changeOfActives = (measure: (values: Values) => number) =>
      toCentime(measure(capital.valuesOf("actives")) - measure(base.valuesOf("actives")));
    return {
      name,
      reserve,
      change: toCentime(reserve - fund.summary.reserve),
      activeBenefitsChange: changeOfActives(benefitsOf),
      riskPremiumsChange: changeOfActives(premiumsOf),
      ...(accounts && { coverageRatio: coverageOf(accounts, obligations).coverageRatio }),
    };
  });
  const inModel = (model: Model) => {
    const values = (valued.find(({ name }) => name === model)?.capital ?? base).valuesOf("actives");
    return recordOf(VALUES, (value) => toCentime(values[value]));
  };
  const named = (name: ScenarioName) => scenarios.filter((scenario) => scenario.name === name);
  const [indexation] = [...named("no-indexation"), ...named("indexation+1%")];
  const sign = indexation.name === "no-indexation" ? -1 : 1;
  return {
    scenarios: [...scenarios, ...pensionRises(fund, base, accounts)],
    models: { rational: inModel("rational"), practical: inModel("practical") },
    indexationCost: {
      isInReserve: sign < 0,
      reserve: sign * indexation.change + 0,
      riskPremiums: sign * indexation.riskPremiumsChange + 0,
    },
  };
}

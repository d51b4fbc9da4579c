import { finding } from "#problems";
import { instantOf, parseIsoDate } from "../../life/calendar.ts";
import { spotRate } from "../../life/interest.ts";
import { type Finding, refuse } from "../../problem.ts";
import { formatPercent } from "../../swiss-numbers.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { ageGroupsOf, type Fund } from "../profile/profile.ts";
import { Capital } from "./capital.ts";
import { type ConversionRates, conversionRatesOf } from "./conversion.ts";
import { type Obligations, obligationsOf } from "./obligations.ts";
import { kindOf, type Provision, type ProvisionRule } from "./provisions.ts";

/** What a fund's books add to its members. */
export interface Accounts {
  readonly name?: string;
  /** The date at which they stand. A valuation at another one warns. */
  readonly date?: string;
  readonly assets: number;
  /** Debts and accruals. */
  readonly liabilities: number;
  readonly employerReserve: number;
  /** As a share of the capital and the provisions. */
  readonly fluctuationReserveTarget: number;
  readonly provisions: readonly ProvisionRule[];
}

export interface Coverage extends Obligations {
  readonly assets: number;
  readonly liabilities: number;
  readonly employerReserve: number;
  readonly availableAssets: number;
  /** The capital and the provisions. */
  readonly obligations: number;
  /** Art. 44 BVV 2, like 1.194. */
  readonly coverageRatio: number;
  readonly targetRatio: number;
  /** What lies above 100 %, up to its target. Free funds come after it (Swiss GAAP FER 26). */
  readonly fluctuationReserve: number;
  readonly fluctuationReserveTarget: number;
  readonly freeFunds: number;
  readonly deficit: number;
}

export function coverageOf(
  accounts: Omit<Accounts, "provisions">,
  { activeCapital, pensionerCapital, provisions }: Obligations,
): Coverage {
  const { assets, liabilities, employerReserve } = accounts;
  const availableAssets = toCentime(assets - liabilities - employerReserve);
  const obligations = toCentime(activeCapital + pensionerCapital + provisions);
  if (!(obligations > 0)) {
    refuse(finding("no-obligations"));
  }
  const surplus = toCentime(availableAssets - obligations);
  const fluctuationReserveTarget = toCentime(accounts.fluctuationReserveTarget * obligations);
  const fluctuationReserve = Math.min(Math.max(0, surplus), fluctuationReserveTarget);
  return {
    activeCapital,
    pensionerCapital,
    provisions,
    obligations,
    assets,
    liabilities,
    employerReserve,
    availableAssets,
    coverageRatio: availableAssets / obligations,
    targetRatio: 1 + accounts.fluctuationReserveTarget,
    fluctuationReserve,
    fluctuationReserveTarget,
    freeFunds: toCentime(Math.max(0, surplus - fluctuationReserve)),
    deficit: Math.max(0, -surplus),
  };
}

export interface BalanceSheet extends Coverage {
  readonly assetsDate?: string;
  readonly provisionItems: readonly Provision[];
  /** What the obligations grow by in a year, before any payment or contribution. */
  readonly yearlyCost: {
    readonly savingsInterest: number;
    readonly technicalInterest: number;
    readonly provisionGrowth: number;
  };
  /** The yearly cost over the available assets: the return that keeps the surplus or the deficit level, in francs. */
  readonly requiredReturn: number | null;
  /** The yearly cost over the obligations: the return that keeps the coverage ratio level. */
  readonly requiredReturnForRatio: number;
  readonly conversionRates: readonly ConversionRates[];
}

/** On a curve, the technical interest of the coming year is its one-year rate. */
function yearlyCostOf(fund: Fund, provisions: readonly Provision[]): BalanceSheet["yearlyCost"] {
  const { plans, interest } = fund.assumptions;
  const rate = spotRate(interest, 1);
  let [savingsInterest, technicalInterest] = [0, 0];
  for (const { plan, status, reserve } of ageGroupsOf(fund.profile)) {
    if (status === "active" && plans[plan].type === "savings") savingsInterest += plans[plan].savingsInterest * reserve;
    else technicalInterest += rate * reserve;
  }
  const growthOf = ({ type, amount, figures }: Provision) => rate * amount + (kindOf(type).growth?.(figures) ?? 0);
  const provisionGrowth = provisions.reduce((sum, provision) => sum + growthOf(provision), 0);
  return {
    savingsInterest: toCentime(savingsInterest),
    technicalInterest: toCentime(technicalInterest),
    provisionGrowth: toCentime(provisionGrowth),
  };
}

export function balanceSheetOf(fund: Fund, accounts: Accounts, capital = new Capital(fund)): BalanceSheet {
  const { provisionItems, ...obligations } = obligationsOf(capital, accounts.provisions);
  const coverage = coverageOf(accounts, obligations);
  const yearlyCost = yearlyCostOf(fund, provisionItems);
  const cost = yearlyCost.savingsInterest + yearlyCost.technicalInterest + yearlyCost.provisionGrowth;
  return {
    ...coverage,
    assetsDate: accounts.date,
    provisionItems,
    yearlyCost,
    requiredReturn: coverage.availableAssets > 0 ? cost / coverage.availableAssets : null,
    requiredReturnForRatio: cost / coverage.obligations,
    conversionRates: conversionRatesOf(capital),
  };
}

/** A fixed amount under such a name is the expert's own provision for conversion losses. */
const CONVERSION_NAMES =
  /conversion|umwandlung|pensionierungsverlust|retirement loss|pertes? (sur|de) retraite|perdite di pensionamento/i;

/** Outside these ratios, the assets are more likely in thousands or millions, or the members incomplete. */
const PLAUSIBLE_RATIOS = [0.3, 3];

/** What a reader of the balance sheet must be told. Without one, there is no provision at all. */
export function balanceWarnings(fund: Fund, balance?: BalanceSheet): Finding[] {
  const warnings: Finding[] = [];
  const isProvided = balance?.provisionItems.some(
    ({ type, name = "" }) => type === "conversion-losses" || (type === "fixed" && CONVERSION_NAMES.test(name)),
  );
  const above = (balance?.conversionRates ?? conversionRatesOf(new Capital(fund))).find(
    ({ planRate, neutralRate }) => planRate > neutralRate,
  );
  if (!isProvided && above !== undefined) {
    warnings.push(
      finding("conversion-losses-unprovided", {
        planRate: formatPercent(above.planRate, 2),
        neutralRate: formatPercent(above.neutralRate, 2),
      }),
    );
  }
  if (
    balance !== undefined &&
    (balance.coverageRatio < PLAUSIBLE_RATIOS[0] || balance.coverageRatio > PLAUSIBLE_RATIOS[1])
  ) {
    warnings.push(finding("coverage-implausible"));
  }
  if (
    balance?.assetsDate !== undefined &&
    instantOf(parseIsoDate(balance.assetsDate)) !== instantOf(parseIsoDate(fund.assumptions.date))
  ) {
    warnings.push(finding("assets-other-date", { date: balance.assetsDate }));
  }
  return warnings;
}

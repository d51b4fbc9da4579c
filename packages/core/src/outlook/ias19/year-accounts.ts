import { toCentime } from "../../valuation/centimes.ts";
import type { Ias19Flows } from "./flows.ts";
import type { Ias19Summary } from "./summary.ts";

/** What the accounts take from a valuation. */
export type Ias19Position = Pick<
  Ias19Summary,
  "dbo" | "singleRate" | "employerServiceCost" | "employeeContributions" | "employerContributions"
>;

/** What each change adds to the obligation of the closing members. */
export interface ObligationChanges {
  readonly demographic: number;
  readonly financial: number;
  readonly pastServiceCost: number;
}

/** The balance sheet at one date. A negative `netLiability` is an asset. */
export interface NetPosition {
  readonly dbo: number;
  readonly assets: number;
  /** A negative one is a surplus. */
  readonly deficit: number;
  /** It is null where it has no limit. */
  readonly assetCeiling: number | null;
  readonly ceilingEffect: number;
  readonly netLiability: number;
}

/** Each line has the sign with which it enters its own table, so that every table adds up, to the centime. */
export type Ias19Accounts = ReturnType<typeof yearAccounts>;

/**
 * The benefit of lower contributions (para 64 and IFRIC 14): the employer's service cost less its contributions, level and
 * for ever, at least 0, plus the employer's reserve. With no positive discount rate such a sum has no limit.
 */
function assetCeiling({ employerServiceCost, employerContributions, singleRate }: Ias19Position, reserve: number) {
  const yearly = employerServiceCost - employerContributions;
  if (yearly <= 0) return reserve;
  return singleRate > 0 ? toCentime(yearly / singleRate + reserve) : null;
}

function netPosition(position: Ias19Position, assets: number, reserve: number, entered?: number): NetPosition {
  const ceiling = entered ?? assetCeiling(position, reserve);
  const deficit = toCentime(position.dbo - assets);
  const ceilingEffect = ceiling === null ? 0 : toCentime(Math.max(0, -deficit - ceiling));
  const netLiability = toCentime(deficit + ceilingEffect);
  return { dbo: position.dbo, assets, deficit, assetCeiling: ceiling, ceilingEffect, netLiability };
}

function withTotal<Lines extends Record<string, number>>(lines: Lines): Lines & { readonly total: number } {
  return { ...lines, total: toCentime(Object.values(lines).reduce((sum, line) => sum + line, 0)) };
}

/** What is left to get from the sum of `lines` to `closing`. */
const rest = (closing: number, lines: Record<string, number>) => toCentime(closing - withTotal(lines).total);

/**
 * Simple interest at the opening rate (para 123). The service cost stands at the year's end, and the employee
 * contributions are part of it, so neither bears interest in the obligation.
 */
function interestOf(start: NetPosition, rate: number, timing: number, netBenefits: number, paidIn: number) {
  const onFlows = rate * (1 - timing);
  return {
    obligation: toCentime(rate * start.dbo - onFlows * netBenefits),
    assets: toCentime(rate * start.assets + onFlows * (paidIn - netBenefits)),
    ceiling: toCentime(rate * start.ceilingEffect),
  };
}

/** Benefits leave both sides alike, so they do not move the net interest. */
function expectedCost(closing: Ias19Position, end: NetPosition, administration: number, timing: number) {
  const paidIn = closing.employerContributions + closing.employeeContributions - administration;
  const interest = interestOf(end, closing.singleRate, timing, 0, paidIn);
  const netInterest = toCentime(interest.obligation - interest.assets + interest.ceiling);
  return withTotal({ serviceCost: closing.employerServiceCost, netInterest, administration });
}

/**
 * Both reconciliations (para 140), profit or loss and other comprehensive income (para 120). In those two a cost is positive.
 *
 * @param years The period's length, at most 1.
 */
export function yearAccounts(
  opening: Ias19Position,
  closing: Ias19Position,
  { demographic, financial, pastServiceCost }: ObligationChanges,
  flows: Ias19Flows,
  years = 1,
) {
  const { employerContributions, employeeContributions, transfersIn, administration, timing } = flows;
  const start = netPosition(opening, flows.openingAssets, flows.openingEmployerReserve, flows.openingAssetCeiling);
  const end = netPosition(closing, flows.closingAssets, flows.closingEmployerReserve, flows.closingAssetCeiling);
  const serviceCost = toCentime(years * opening.employerServiceCost);
  const paidIn = employerContributions + employeeContributions - administration;
  const interest = interestOf(start, years * opening.singleRate, timing, flows.benefitsPaid - transfersIn, paidIn);
  const ofBothSides = { employeeContributions, transfersIn, benefitsPaid: 0 - flows.benefitsPaid };

  const obligation = {
    opening: start.dbo,
    serviceCost,
    pastServiceCost,
    interest: interest.obligation,
    ...ofBothSides,
    demographic,
    financial,
  };
  const assets = {
    opening: start.assets,
    interest: interest.assets,
    employerContributions,
    ...ofBothSides,
    administration: 0 - administration,
  };
  const ceiling = { opening: start.ceilingEffect, interest: interest.ceiling };
  const [experience, otherReturn] = [rest(end.dbo, obligation), rest(end.assets, assets)];
  const ceilingChange = rest(end.ceilingEffect, ceiling);
  const netInterest = toCentime(interest.obligation - interest.assets + interest.ceiling);
  const profitAndLoss = withTotal({ serviceCost, pastServiceCost, netInterest, administration });
  const oci = withTotal({ demographic, financial, experience, otherReturn: 0 - otherReturn, ceilingChange });
  return {
    opening: start,
    closing: end,
    obligation: { ...obligation, experience, closing: end.dbo },
    assets: { ...assets, otherReturn, closing: end.assets },
    ceilingEffect: { ...ceiling, ceilingChange, closing: end.ceilingEffect },
    netLiability: {
      opening: start.netLiability,
      profitAndLoss: profitAndLoss.total,
      oci: oci.total,
      employerContributions: 0 - employerContributions,
      closing: end.netLiability,
    },
    profitAndLoss,
    oci,
    nextYear: expectedCost(closing, end, toCentime(administration / years), timing),
  };
}

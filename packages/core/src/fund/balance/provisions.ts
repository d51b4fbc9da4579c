import { hasTrend, lastImprovingYear } from "../../basis/basis.ts";
import { instantOf, parseIsoDate, yearOf } from "../../life/calendar.ts";
import { STATUSES } from "../../members/members.ts";
import { refuse } from "../../problem.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { ageGroupsOf, type Fund } from "../profile/profile.ts";
import { conversionLosses } from "./conversion.ts";
import { claimsQuantile, expectedClaims } from "./panjer.ts";

/** How a technical provision (FRP 2) is found. The rules are common practice and not law, so each figure is a setting. */
export type ProvisionRule = { readonly name?: string } & (
  | { readonly type: "fixed"; readonly amount: number }
  | {
      readonly type: "longevity";
      /** Of the pensioners' capital, for each year since the end of the table's year. */
      readonly yearlyShare: number;
      /** The period, or else the basis's base year, unless given. */
      readonly tableYear?: number;
    }
  | {
      readonly type: "conversion-losses";
      readonly fromAge: number;
      /** The share of savings that is taken as a pension. */
      readonly pensionShare: number;
    }
  | {
      readonly type: "risk-fluctuation";
      readonly quantile: number;
      /** A year's risk contributions in francs; the expected claims unless given. */
      readonly riskContributions?: number;
    }
  | {
      readonly type: "few-pensioners";
      /** The share of their capital is factor/√n. */
      readonly factor: number;
    }
);

export type ProvisionType = ProvisionRule["type"];

export interface Provision {
  readonly type: ProvisionType;
  readonly name?: string;
  readonly amount: number;
  /** The rule's settings and the figures that went in, so that the amount can be checked. */
  readonly figures: Readonly<Record<string, number>>;
}

type Rule<Type extends ProvisionType> = Extract<ProvisionRule, { type: Type }>;
type Computed = Pick<Provision, "amount" | "figures">;

export function pensionerCapitalOf({ summary }: Pick<Fund, "summary">): number {
  return toCentime(summary.reserve - summary.byStatus.active.reserve);
}

/** A generational table has the gain in life expectancy in its rates, and needs no provision. One whose years are all past has not. */
function longevity({ yearlyShare, tableYear: statedYear }: Rule<"longevity">, fund: Fund): Computed {
  const { basis, period, date } = fund.assumptions;
  const heldFrom = lastImprovingYear(basis) ?? Number.POSITIVE_INFINITY;
  if (hasTrend(basis) && period === undefined && heldFrom > yearOf(parseIsoDate(date)))
    return { amount: 0, figures: {} };
  const tableYear =
    statedYear ??
    (hasTrend(basis) ? Math.min(period ?? heldFrom, heldFrom) : basis.baseYear) ??
    refuse({
      code: "table-year-missing",
      message: "the longevity provision needs the table's year, which the basis does not state",
      remedy: 'Give the provision a "tableYear".',
    });
  const years = Math.max(0, instantOf(parseIsoDate(date)) / 12 - (tableYear + 1));
  const capital = pensionerCapitalOf(fund);
  return { amount: yearlyShare * years * capital, figures: { yearlyShare, tableYear, years, capital } };
}

function riskFluctuation(
  { quantile, riskContributions: stated }: Rule<"risk-fluctuation">,
  { profile }: Fund,
): Computed {
  const { count, total } = expectedClaims(profile.claims);
  const claims = toCentime(claimsQuantile(profile.claims, quantile));
  const riskContributions = stated ?? toCentime(total);
  return {
    amount: Math.max(0, claims - riskContributions),
    figures: { quantile, claims, riskContributions, expectedClaims: toCentime(total), expectedCount: count },
  };
}

function fewPensioners({ factor }: Rule<"few-pensioners">, { summary }: Fund): Computed {
  const adults = STATUSES.filter((status) => status !== "active" && status !== "orphan" && status !== "child").map(
    (status) => summary.byStatus[status],
  );
  const pensioners = adults.reduce((sum, { members }) => sum + members, 0);
  const capital = toCentime(adults.reduce((sum, { reserve }) => sum + reserve, 0));
  return {
    amount: pensioners === 0 ? 0 : (factor / Math.sqrt(pensioners)) * capital,
    figures: { factor, pensioners, capital },
  };
}

function compute(rule: ProvisionRule, fund: Fund): Computed {
  switch (rule.type) {
    case "fixed":
      return { amount: rule.amount, figures: {} };
    case "longevity":
      return longevity(rule, fund);
    case "conversion-losses":
      return {
        amount:
          rule.pensionShare * Math.max(0, conversionLosses(fund.assumptions, ageGroupsOf(fund.profile), rule.fromAge)),
        figures: { fromAge: rule.fromAge, pensionShare: rule.pensionShare },
      };
    case "risk-fluctuation":
      return riskFluctuation(rule, fund);
    case "few-pensioners":
      return fewPensioners(rule, fund);
  }
}

/** For the risk fluctuation, the fund's profile must have been gathered with `claims`. */
export function provisionOf(rule: ProvisionRule, fund: Fund): Provision {
  const { amount, figures } = compute(rule, fund);
  return { type: rule.type, name: rule.name, amount: toCentime(amount), figures };
}

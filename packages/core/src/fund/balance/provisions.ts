import { finding } from "#problems";
import { hasTrend, lastImprovingYear } from "../../basis/basis.ts";
import { instantOf, parseIsoDate, yearOf } from "../../life/calendar.ts";
import { refuse } from "../../problem.ts";
import { francs, number, rate, type Settings, type Settled, whole } from "../../settings.ts";
import { toCentime } from "../../valuation/centimes.ts";
import type { ProfileRequest } from "../profile/profile.ts";
import type { Capital } from "./capital.ts";
import { conversionLosses } from "./conversion.ts";
import { claimsQuantile, expectedClaims } from "./panjer.ts";

type Figures = Readonly<Record<string, number>>;

interface ProvisionKind<Keys extends Settings, Rule = Settled<Keys>> {
  readonly keys: Keys;
  /** The figures are the settings and whatever else went in, so that the amount can be checked. */
  compute(rule: Rule, capital: Capital): { readonly amount: number; readonly figures: Figures };
  /** What must be gathered while the members are valued. */
  needs?(rule: Rule): ProfileRequest;
  /** What it grows by in a year, beyond the interest. */
  growth?(figures: Figures): number;
  /** Whether a fund may have several. */
  readonly repeats?: true;
  /** Whether it keeps its amount when the assumptions change. */
  readonly isHeld?: true;
}

const kind = <Keys extends Settings>(declared: ProvisionKind<Keys>) => declared;

/**
 * The kinds of technical provision (FRP 2). The rules are common practice and not law, so each figure is a setting.
 * The fund file, the dashboard's form, the balance sheet, the sensitivities and the sliders all follow from this table.
 */
export const PROVISIONS = {
  fixed: kind({
    keys: { amount: francs({ isRequired: true }) },
    repeats: true,
    compute: ({ amount }) => ({ amount, figures: {} }),
  }),

  /** A generational table has the gain in life expectancy in its rates, and needs none. One whose years are all past has not. */
  longevity: kind({
    keys: {
      /** Of the pensioners' capital, for each year since the end of the table's year. */
      yearlyShare: rate(0, 0.05, { usual: 0.005 }),
      /** The period, or else the basis's base year, unless given. */
      tableYear: whole(1900, 2200),
    },
    compute({ yearlyShare, tableYear: statedYear }, { assumptions: { basis, period, date }, pensioners: capital }) {
      const heldFrom = lastImprovingYear(basis) ?? Number.POSITIVE_INFINITY;
      if (hasTrend(basis) && period === undefined && heldFrom > yearOf(parseIsoDate(date)))
        return { amount: 0, figures: {} as Figures };
      const tableYear =
        statedYear ??
        (hasTrend(basis) ? Math.min(period ?? heldFrom, heldFrom) : basis.baseYear) ??
        refuse(finding("table-year-missing"));
      const years = Math.max(0, instantOf(parseIsoDate(date)) / 12 - (tableYear + 1));
      return { amount: yearlyShare * years * capital, figures: { yearlyShare, tableYear, years, capital } };
    },
    growth: ({ yearlyShare = 0, capital = 0 }) => yearlyShare * capital,
  }),

  "conversion-losses": kind({
    keys: {
      fromAge: whole(0, 80, { usual: 55 }),
      /** The share of savings that is taken as a pension. */
      pensionShare: rate(0, 1, { usual: 1 }),
    },
    needs: ({ fromAge }) => ({ conversionsFrom: fromAge }),
    compute: ({ fromAge, pensionShare }, capital) => ({
      amount: pensionShare * conversionLosses(capital, fromAge),
      figures: { fromAge, pensionShare },
    }),
  }),

  /** The claims are found member by member, so they stay those of the fund's own assumptions under any others. */
  "risk-fluctuation": kind({
    keys: {
      quantile: rate(0.5, 0.9999, { usual: 0.975 }),
      /** A year's risk contributions in francs; the expected claims unless given. */
      riskContributions: francs(),
    },
    needs: () => ({ claims: true }),
    compute({ quantile, riskContributions: stated }, { fund: { profile } }) {
      const { count, total } = expectedClaims(profile.claims);
      const claims = toCentime(claimsQuantile(profile.claims, quantile));
      const riskContributions = stated ?? toCentime(total);
      return {
        amount: Math.max(0, claims - riskContributions),
        figures: { quantile, claims, riskContributions, expectedClaims: toCentime(total), expectedCount: count },
      };
    },
    isHeld: true,
  }),

  "few-pensioners": kind({
    /** The share of the adult pensioners' capital is factor/√n. */
    keys: { factor: number(0, 5, { usual: 0.5 }) },
    compute({ factor }, { fund: { summary }, adultPensioners: capital }) {
      const { active, orphan, child } = summary.byStatus;
      const pensioners = summary.members - active.members - orphan.members - child.members;
      return {
        amount: pensioners === 0 ? 0 : (factor / Math.sqrt(pensioners)) * capital,
        figures: { factor, pensioners, capital },
      };
    },
  }),
};

export type ProvisionType = keyof typeof PROVISIONS;
export const PROVISION_TYPES = Object.keys(PROVISIONS) as readonly ProvisionType[];

/** A provision as a fund file gives it. */
export type ProvisionRule = {
  [Type in ProvisionType]: { readonly type: Type; readonly name?: string } & Settled<(typeof PROVISIONS)[Type]["keys"]>;
}[ProvisionType];

export interface Provision {
  readonly type: ProvisionType;
  readonly name?: string;
  readonly amount: number;
  readonly figures: Figures;
}

/** A kind, for code that treats all alike. */
export function kindOf(type: ProvisionType): ProvisionKind<Settings, object> {
  return PROVISIONS[type];
}

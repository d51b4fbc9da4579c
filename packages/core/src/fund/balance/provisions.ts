import { finding } from "#problems";
import { type DeathColumn, hasTrend, lastImprovingYear, staticColumns } from "../../basis/basis.ts";
import type { Benefit } from "../../factors/cell-factors.ts";
import { instantOfDate, parseIsoDate, yearOf } from "../../life/calendar.ts";
import { refuse } from "../../problem.ts";
import { francs, number, rate, type Settings, type Settled, whole, word } from "../../settings.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { toCentime } from "../../valuation/centimes.ts";
import type { ProfileRequest } from "../profile/profile.ts";
import type { Capital } from "./capital.ts";
import { conversionLosses } from "./conversion.ts";
import { riskOf } from "./panjer.ts";

type Figures = Readonly<Record<string, number | string>>;

interface ProvisionKind<Keys extends Settings, Rule = Settled<Keys>> {
  readonly keys: Keys;
  /**
   * The figures are the settings and whatever else went in, so that the amount can be checked.
   *
   * @param othersUnder The capital and all other provisions.
   */
  compute(
    rule: Rule,
    capital: Capital,
    othersUnder: (capital: Capital) => number,
  ): { readonly amount: number; readonly figures: Figures };
  /** What must be gathered while the members are valued. */
  needs?(rule: Rule): ProfileRequest;
  /** What it grows by in a year, beyond the interest. */
  growth?(figures: Figures): number;
  /** Whether a fund may have several. */
  readonly repeats?: true;
  /** Whether it is a sum over the members, so that each group has its part of it. */
  readonly isAdditive?: true;
}

const kind = <Keys extends Settings>(declared: ProvisionKind<Keys>) => declared;

const BENEFIT_OF_COLUMN: Partial<Record<DeathColumn, Benefit>> = {
  q: "oldAge",
  q_disabled: "disability",
  q_survivor: "spouse",
};

/**
 * The years that a longevity provision counts, and the pensions that it is held for: all, or on a generational basis
 * those whose death rates do not improve, for either sex. Nothing, if all do.
 */
export function longevityTerms({ basis, period, date }: Assumptions, statedYear: number | undefined) {
  const heldFrom = lastImprovingYear(basis) ?? Number.POSITIVE_INFINITY;
  const isGenerational = hasTrend(basis) && period === undefined && heldFrom > yearOf(parseIsoDate(date));
  const benefits = isGenerational
    ? [...new Set(staticColumns(basis).flatMap(({ column }) => BENEFIT_OF_COLUMN[column] ?? []))]
    : undefined;
  if (benefits?.length === 0) return undefined;
  const tableYear =
    statedYear ??
    (hasTrend(basis) && !isGenerational ? Math.min(period ?? heldFrom, heldFrom) : basis.baseYear) ??
    refuse(finding("table-year-missing"));
  return { tableYear, years: Math.max(0, instantOfDate(date) / 12 - (tableYear + 1)), benefits };
}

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

  /** A generational table has the gain in life expectancy in its rates, and needs none. One whose years are all past has not, nor has a column with no trend. */
  longevity: kind({
    keys: {
      /** Of the pensioners' capital, for each year since the end of the table's year. */
      yearlyShare: rate(0, 0.05, { usual: 0.005 }),
      /** The period, or else the basis's base year, unless given. */
      tableYear: whole(1900, 2200),
    },
    compute({ yearlyShare, tableYear: statedYear }, all) {
      const terms = longevityTerms(all.assumptions, statedYear);
      if (terms === undefined) return { amount: 0, figures: {} as Figures };
      const { tableYear, years, benefits } = terms;
      const capital = benefits
        ? toCentime(benefits.reduce((sum, benefit) => sum + all.valuesOf("adults")[benefit], 0))
        : all.pensioners;
      return { amount: yearlyShare * years * capital, figures: { yearlyShare, tableYear, years, capital } };
    },
    growth: ({ yearlyShare = 0, capital = 0 }) => Number(yearlyShare) * Number(capital),
    isAdditive: true,
  }),

  "conversion-losses": kind({
    keys: {
      fromAge: whole(0, 80, { usual: 55 }),
      /** The share of savings that is taken as a pension. */
      pensionShare: rate(0, 1, { usual: 1 }),
    },
    // The required return asks for the cohort that enters it next.
    needs: ({ fromAge }) => ({ conversionsFrom: fromAge - 1 }),
    compute: ({ fromAge, pensionShare }, capital) => ({
      amount: pensionShare * conversionLosses(capital, fromAge),
      figures: { fromAge, pensionShare },
    }),
    isAdditive: true,
  }),

  "risk-fluctuation": kind({
    keys: {
      quantile: rate(0.5, 0.9999, { usual: 0.975 }),
      /** A year's risk contributions in francs, net of reinsurance; unless given, what the fund is expected to bear. */
      riskContributions: francs(),
      /** The fund bears a year's claims up to this retention. */
      stopLoss: francs(),
      /** Of those, a reinsurer pays this share. */
      reinsuredShare: rate(0, 1),
    },
    needs: () => ({ claims: true }),
    compute({ quantile, riskContributions: stated, stopLoss, reinsuredShare }, { claims: sizes }) {
      const { count, total, grossQuantile, retained } = riskOf(sizes, quantile, stopLoss);
      const kept = 1 - (reinsuredShare ?? 0);
      const claims = toCentime(kept * Math.min(grossQuantile, stopLoss ?? grossQuantile));
      const riskContributions = stated ?? toCentime(kept * retained);
      return {
        amount: Math.max(0, claims - riskContributions),
        figures: {
          ...{ quantile, claims, riskContributions, expectedClaims: toCentime(total), expectedCount: count },
          ...(stopLoss !== undefined && { stopLoss }),
          ...(reinsuredShare !== undefined && { reinsuredShare }),
        },
      };
    },
  }),

  "few-pensioners": kind({
    /** The share of the adult pensioners' capital is factor/√n. */
    keys: { factor: number(0, 5, { usual: 0.5 }) },
    compute({ factor }, { holdings, adultPensioners: capital }) {
      const pensioners = holdings.sums.adultHeads;
      return {
        amount: pensioners === 0 ? 0 : (factor / Math.sqrt(pensioners)) * capital,
        figures: { factor, pensioners, capital },
      };
    },
  }),

  share: kind({
    keys: {
      rate: rate(0, 1, { isRequired: true }),
      of: word(["actives", "pensioners", "salaries"], { isRequired: true }),
    },
    compute({ rate, of }, capital) {
      const base = of === "salaries" ? capital.holdings.sums.salaries / 100 : capital[of];
      return { amount: rate * base, figures: { rate, of, base } };
    },
    repeats: true,
    isAdditive: true,
  }),

  /** A higher interest would release capital, and that is never anticipated. */
  "interest-cut": kind({
    keys: {
      interest: rate(-0.05, 0.1, { isRequired: true }),
      /** The share of the rise that has been set aside so far. */
      builtUp: rate(0, 1, { usual: 1 }),
    },
    needs: ({ interest }) => ({ plannedInterests: [interest] }),
    compute({ interest, builtUp }, capital, othersUnder) {
      const rise = Math.max(0, toCentime(othersUnder(capital.atPlannedInterest(interest)) - othersUnder(capital)));
      return { amount: builtUp * rise, figures: { interest, builtUp, rise } };
    },
    isAdditive: true,
  }),

  "pension-increase": kind({
    keys: { rate: rate(0, 0.5, { isRequired: true }) },
    compute: ({ rate }, { pensionsInPayment }) => ({
      amount: rate * pensionsInPayment,
      figures: { rate, capital: toCentime(pensionsInPayment) },
    }),
    isAdditive: true,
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

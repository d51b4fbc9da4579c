import type { Cell } from "../../factors/cell.ts";
import type { Amount } from "../../factors/cell-factors.ts";
import { AMOUNTS, addFactors, BENEFITS, cellFactors, VALUES, type Value } from "../../factors/cell-factors.ts";
import { Generations } from "../../factors/generations.ts";
import { entryOf } from "../../records.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { toCentime } from "../../valuation/centimes.ts";
import type { ClaimSizes } from "../profile/claim-sizes.ts";
import type { ExposedCell } from "../profile/exposure.ts";
import { claimsOf, type Holdings } from "../profile/holdings.ts";
import { cellsByPlan, type Fund } from "../profile/profile.ts";
import { variantKey } from "../profile/scenarios.ts";

export type Values = Readonly<Record<Value, number>>;

export function benefitsOf(values: Values): number {
  return BENEFITS.reduce((sum, benefit) => sum + values[benefit], 0);
}

export function pensionerCapitalOf({ summary }: Pick<Fund, "summary">): number {
  return toCentime(summary.reserve - summary.byStatus.active.reserve - (summary.insured?.reserve ?? 0));
}

type Part = "actives" | "adults" | "children" | "insured";

function partOf({ kind, isInsured }: Cell): Part {
  if (isInsured) return "insured";
  return kind === "active" ? "actives" : kind === "orphan" || kind === "child" ? "children" : "adults";
}

/** How many centimes the reserve of the defined-benefit actives moves. It has a floor for each member, so cells cannot tell. */
export type ActiveChange = (assumptions: Assumptions) => number;

function gatheredChange(own: Assumptions, { activeChanges }: Holdings): ActiveChange {
  return (assumptions) => {
    const key = variantKey(assumptions);
    if (key === variantKey(own) || own.plans.every(({ type }) => type === "savings")) return 0;
    const change = activeChanges.get(key);
    if (change === undefined) throw new RangeError("the fund's profile was not gathered for these assumptions");
    return change;
  };
}

/** What stays the same under any assumptions. */
interface Portfolio {
  readonly holdings: Holdings;
  /** For each plan. */
  readonly cells: () => readonly (readonly ExposedCell[])[];
  readonly activeChange: ActiveChange;
  /** The passive savings stand among the actives' capital. */
  readonly movesSavings: boolean;
}

export interface CapitalOptions {
  readonly disabledSavings?: "pensioners" | "actives";
  readonly activeChange?: ActiveChange;
}

function portfolioOf(
  assumptions: Assumptions,
  holdings: Holdings,
  { disabledSavings, activeChange }: CapitalOptions,
): Portfolio {
  let cells: ExposedCell[][] | undefined;
  return {
    holdings,
    cells: () => {
      cells ??= cellsByPlan({ assumptions, profile: holdings });
      return cells;
    },
    activeChange: activeChange ?? gatheredChange(assumptions, holdings),
    movesSavings: disabledSavings === "actives",
  };
}

/** The factors of one set of assumptions. A fund's groups share them. */
class Factors {
  readonly assumptions: Assumptions;
  /** For each plan. */
  readonly generations: readonly Generations[];
  private readonly atInterest = new Map<number, Factors>();

  constructor(assumptions: Assumptions, similar?: Factors) {
    this.assumptions = assumptions;
    this.generations = assumptions.plans.map(
      (plan, index) => new Generations({ ...assumptions, plan }, similar?.generations[index]),
    );
  }

  at(interest: number): Factors {
    return entryOf(this.atInterest, interest, () => new Factors({ ...this.assumptions, interest }, this));
  }
}

/**
 * The capital of a fund or of one group, under the fund's own assumptions or under others. Under others it is the members'
 * total plus the change of the cells' sum, so that the members' rounding cancels out.
 */
export class Capital {
  /** The same members under the fund's own assumptions. */
  readonly base: Capital;
  private readonly portfolio: Portfolio;
  private readonly factors: Factors;
  private readonly plannedInterest: number | undefined;
  private readonly sums = new Map<Part, Values>();

  private constructor(portfolio: Portfolio, factors: Factors, base?: Capital, plannedInterest?: number) {
    this.portfolio = portfolio;
    this.factors = factors;
    this.base = base ?? this;
    this.plannedInterest = plannedInterest;
  }

  static of({ assumptions, profile }: Pick<Fund, "assumptions" | "profile">, options: CapitalOptions = {}): Capital {
    return new Capital(portfolioOf(assumptions, profile, options), new Factors(assumptions));
  }

  ofGroup(holdings: Holdings): Capital {
    const { factors, portfolio, assumptions } = this.base;
    return new Capital({ ...portfolioOf(assumptions, holdings, {}), movesSavings: portfolio.movesSavings }, factors);
  }

  /** @param assumptions They may differ in the interest, the model, the reading of the basis and the indexation. */
  under(assumptions: Assumptions): Capital {
    return new Capital(this.portfolio, new Factors(assumptions, this.base.factors), this.base);
  }

  /** At an interest that the profile was gathered for, so that the claims follow too. */
  atPlannedInterest(interest: number): Capital {
    return new Capital(this.portfolio, this.factors.at(interest), this.base, interest);
  }

  get assumptions(): Assumptions {
    return this.factors.assumptions;
  }

  get generations(): readonly Generations[] {
    return this.factors.generations;
  }

  get holdings(): Holdings {
    return this.portfolio.holdings;
  }

  /** They are found member by member, so only a planned interest changes them. */
  get claims(): ClaimSizes {
    return claimsOf(this.holdings, this.plannedInterest);
  }

  get actives(): number {
    const change = this === this.base ? 0 : this.portfolio.activeChange(this.assumptions) / 100;
    return toCentime((this.holdings.sums.actives + this.movedSavings) / 100 + change);
  }

  get pensioners(): number {
    const { adults, children } = this.holdings.sums;
    return toCentime(
      (adults + children - this.movedSavings) / 100 + this.changeOf("adults") + this.changeOf("children"),
    );
  }

  /** Without the orphans and the pensioners' children. */
  get adultPensioners(): number {
    return toCentime((this.holdings.sums.adults - this.movedSavings) / 100 + this.changeOf("adults"));
  }

  /** The pensions that an insurer pays. They are in no other figure here. */
  get insured(): number {
    return toCentime(this.holdings.sums.insured / 100 + this.changeOf("insured"));
  }

  /** The capital and the insured pensions: the sum of all members' reserves. */
  get reserve(): number {
    return toCentime(this.actives + this.pensioners + this.insured);
  }

  /** The value of the pensions in payment and of all that is measured by them: no savings, and no waived credits. */
  get pensionsInPayment(): number {
    return benefitsOf(this.sumCells(["adults", "children"], ["pension", "oldAgePension"]));
  }

  /** Σ amount·factor over the part's cells, unrounded. */
  valuesOf(part: Part): Values {
    return entryOf(this.sums, part, () => this.sumCells([part], AMOUNTS));
  }

  private get movedSavings(): number {
    return this.portfolio.movesSavings ? this.holdings.sums.passiveSavings : 0;
  }

  private changeOf(part: Part): number {
    return this === this.base ? 0 : benefitsOf(this.valuesOf(part)) - benefitsOf(this.base.valuesOf(part));
  }

  private sumCells(parts: readonly Part[], counted: readonly Amount[]): Values {
    const sums = new Float64Array(VALUES.length);
    this.portfolio.cells().forEach((cells, plan) => {
      for (const { cell, amounts } of cells) {
        if (!parts.includes(partOf(cell))) continue;
        const factors = cellFactors(this.generations[plan], cell);
        for (const amount of counted) {
          const ofAmount = factors[amount];
          if (ofAmount !== undefined) addFactors(sums, 0, amounts[amount], ofAmount);
        }
      }
    });
    return Object.fromEntries(VALUES.map((value, at) => [value, sums[at]])) as Values;
  }
}

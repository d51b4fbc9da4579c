import { AMOUNTS, addFactors, BENEFITS, cellFactors, VALUES, type Value } from "../../factors/cell-factors.ts";
import { Generations } from "../../factors/generations.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import { toCentime } from "../../valuation/centimes.ts";
import type { ExposedCell } from "../profile/exposure.ts";
import { cellsByPlan, type Fund } from "../profile/profile.ts";
import { variantKey } from "../profile/scenarios.ts";

export type Values = Readonly<Record<Value, number>>;

export function benefitsOf(values: Values): number {
  return BENEFITS.reduce((sum, benefit) => sum + values[benefit], 0);
}

export function pensionerCapitalOf({ summary }: Pick<Fund, "summary">): number {
  return toCentime(summary.reserve - summary.byStatus.active.reserve);
}

const isChild = ({ cell }: ExposedCell) => cell.kind === "orphan" || cell.kind === "child";
const PARTS = {
  actives: ({ cell }: ExposedCell) => cell.kind === "active",
  children: isChild,
  adults: (exposed: ExposedCell) => exposed.cell.kind !== "active" && !isChild(exposed),
};

/** How many centimes the reserve of the defined-benefit actives moves. It has a floor for each member, so cells cannot tell. */
export type ActiveChange = (assumptions: Assumptions) => number;

function gatheredChange({ assumptions: own, profile }: Fund): ActiveChange {
  return (assumptions) => {
    const key = variantKey(assumptions);
    if (key === variantKey(own) || own.plans.every(({ type }) => type === "savings")) return 0;
    const change = profile.activeChanges.get(key);
    if (change === undefined) throw new RangeError("the fund's profile was not gathered for these assumptions");
    return change;
  };
}

/**
 * A fund's capital under its own assumptions, or under others. Under others it is the members' total plus the change
 * of the cells' sum, so that the members' rounding cancels out.
 */
export class Capital {
  readonly fund: Fund;
  readonly assumptions: Assumptions;
  /** For each plan. */
  readonly generations: readonly Generations[];
  /** The same fund under its own assumptions. */
  readonly base: Capital;
  private readonly activeChange: ActiveChange;
  private readonly sums = new Map<keyof typeof PARTS, Values>();
  private cells: readonly (readonly ExposedCell[])[] | undefined;

  constructor(fund: Fund, activeChange = gatheredChange(fund), other?: { base: Capital; assumptions: Assumptions }) {
    const { assumptions } = other ?? fund;
    this.fund = fund;
    this.assumptions = assumptions;
    this.activeChange = activeChange;
    this.base = other?.base ?? this;
    this.generations = assumptions.plans.map(
      (plan, index) => new Generations({ ...assumptions, plan }, other?.base.generations[index]),
    );
  }

  /** @param assumptions They may differ in the interest, the model, the reading of the basis and the indexation. */
  under(assumptions: Assumptions): Capital {
    return new Capital(this.fund, this.activeChange, { base: this.base, assumptions });
  }

  get actives(): number {
    const change = this === this.base ? 0 : this.activeChange(this.assumptions) / 100;
    return toCentime(this.fund.summary.byStatus.active.reserve + change);
  }

  get pensioners(): number {
    return toCentime(pensionerCapitalOf(this.fund) + this.changeOf("adults") + this.changeOf("children"));
  }

  /** Without the orphans and the pensioners' children. */
  get adultPensioners(): number {
    const { orphan, child } = this.fund.summary.byStatus;
    return toCentime(pensionerCapitalOf(this.fund) - orphan.reserve - child.reserve + this.changeOf("adults"));
  }

  /** Σ amount·factor over the part's cells, unrounded. */
  valuesOf(part: keyof typeof PARTS): Values {
    const values = this.sums.get(part) ?? this.sumCells(PARTS[part]);
    this.sums.set(part, values);
    return values;
  }

  private changeOf(part: keyof typeof PARTS): number {
    return this === this.base ? 0 : benefitsOf(this.valuesOf(part)) - benefitsOf(this.base.valuesOf(part));
  }

  private sumCells(counts: (cell: ExposedCell) => boolean): Values {
    this.base.cells ??= cellsByPlan(this.fund);
    const sums = new Float64Array(VALUES.length);
    this.base.cells.forEach((cells, plan) => {
      for (const { cell, amounts } of cells.filter(counts)) {
        const factors = cellFactors(this.generations[plan], cell);
        for (const amount of AMOUNTS) {
          const ofAmount = factors[amount];
          if (ofAmount !== undefined) addFactors(sums, 0, amounts[amount], ofAmount);
        }
      }
    });
    return Object.fromEntries(VALUES.map((value, at) => [value, sums[at]])) as Values;
  }
}

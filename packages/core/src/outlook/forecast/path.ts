import { rateAtRatio, type SortedBands } from "./bands.ts";
import { atLevel, emptyForm, type Form, levelOf, termAt, valueOnPath } from "./forms.ts";
import type { LaterProvision } from "./later-provisions.ts";
import type { YearEnd } from "./year-end.ts";
import type { YearFlows } from "./year-flows.ts";

/** What a path starts from, and the fund's policy. */
export interface Opening {
  readonly years: number;
  readonly assets: number;
  readonly obligations: number;
  readonly crediting: SortedBands | undefined;
  readonly recovery: SortedBands | undefined;
  readonly costs: number;
  /** The passive savings stand among the actives' capital. */
  readonly movesSavings: boolean;
}

/** The capital, and the sum of the provisions on it. */
export interface Owed {
  readonly capital: YearEnd;
  readonly provisions: LaterProvision;
}

export interface Closing extends Owed {
  /** At the interest that a provision is held for. */
  readonly planned?: Owed;
}

/** All that a year does to the obligations, whatever the assets earn. Plain data. */
export interface ProjectedYear {
  /** The interest on savings at which its forms are stated, where that follows the coverage ratio. */
  readonly credited: number | undefined;
  readonly flows: YearFlows;
  /** At the start, the middle and the end. */
  readonly pensions: readonly Form[];
  readonly closing: Closing;
}

/** With less than this, a fund has run off, and has no coverage ratio. */
const LEAST_OBLIGATIONS = 1;

/** Infinite where assets are left and nothing is owed. */
export function ratioOf(assets: number, obligations: number): number {
  if (obligations < LEAST_OBLIGATIONS) return assets > -LEAST_OBLIGATIONS ? Number.POSITIVE_INFINITY : 0;
  return Math.max(0, assets) / obligations;
}

/** Assets that have run out earn nothing, and what could not be paid stays owed. */
const grown = (assets: number, factor: number) => (assets > 0 ? assets * factor : assets);

/** A fund on its way through one sequence of returns. Its fields describe the year that was taken last. */
export class Path {
  /** Negative once they have run out. */
  assets = 0;
  obligations = 0;
  ratio = 0;
  activeCapital = 0;
  pensionerCapital = 0;
  provisions = 0;
  recoveryRate = 0;
  /** The net flows into the fund at the year's start, middle and end. */
  atStart = 0;
  atMidYear = 0;
  atEnd = 0;
  /** Its year's parts of them. */
  pensions = 0;
  leavers = 0;
  claims = 0;
  riskContributions = 0;
  lumpSums = 0;

  private readonly opening: Opening;
  /** What the savings that were paid in at each time have earned, over what they earn in the plain forecast. */
  private readonly earned: Float64Array;
  /** The pensions of each year of retiring, over those of the plain forecast. */
  private readonly converted: Float64Array;
  private time = 0;

  constructor(opening: Opening) {
    this.opening = opening;
    this.earned = emptyForm(opening.years);
    this.converted = emptyForm(opening.years);
    this.restart();
  }

  /** @param loss The share of the assets that is lost just after the valuation, and so after the first year's rates are set. */
  restart(loss = 0): void {
    const { assets, obligations } = this.opening;
    this.assets = grown(assets, 1 - loss);
    this.obligations = obligations;
    this.ratio = ratioOf(assets, obligations);
    this.earned.fill(1);
    this.converted.fill(1);
    this.time = 0;
  }

  /** The coming year's interest on savings, where it follows the coverage ratio. */
  get credited(): number | undefined {
    const { crediting } = this.opening;
    return crediting && rateAtRatio(crediting, this.ratio);
  }

  advance({ credited, flows, pensions, closing }: ProjectedYear, yearReturn: number): void {
    const { earned, converted, opening, time } = this;
    const lift = credited === undefined ? 1 : (1 + (this.credited ?? credited)) / (1 + credited);
    const halfLift = Math.sqrt(lift);
    this.recoveryRate = opening.recovery === undefined ? 0 : rateAtRatio(opening.recovery, this.ratio);
    this.leavers = valueOnPath(flows.leavers, earned, halfLift);
    this.claims = valueOnPath(flows.claims, earned, halfLift);
    this.riskContributions = valueOnPath(flows.riskContributions, earned, halfLift);
    for (let term = termAt(0); term <= termAt(time); term++) earned[term] *= lift;

    const plainCapital = atLevel(flows.converted.amounts, 1);
    if (plainCapital > 0)
      converted[termAt(time + 1)] = atLevel(flows.converted.amounts, levelOf(flows.converted, earned)) / plainCapital;
    const lumpSumsAtEnd = valueOnPath(flows.lumpSums, earned);
    const pensionsAtStart = valueOnPath(pensions[0], converted);
    const pensionsAtMidYear = valueOnPath(pensions[1], converted);
    const pensionsAtEnd = valueOnPath(pensions[2], converted);
    this.pensions = pensionsAtStart + pensionsAtMidYear + pensionsAtEnd;
    this.lumpSums = flows.lumpSumsAtStart + lumpSumsAtEnd;

    const contributions = flows.creditsAtMidYear + this.riskContributions + this.recoveryRate * flows.salaries;
    this.atStart = -pensionsAtStart - flows.lumpSumsAtStart;
    this.atMidYear = contributions - pensionsAtMidYear - this.leavers - this.claims - opening.costs;
    this.atEnd = flows.creditsAtEnd + flows.entrants - pensionsAtEnd - lumpSumsAtEnd;
    const halfYear = Math.sqrt(1 + yearReturn);
    this.assets = grown(grown(this.assets + this.atStart, halfYear) + this.atMidYear, halfYear) + this.atEnd;

    this.time++;
    this.obligations = this.valueOn(closing);
    this.ratio = ratioOf(this.assets, this.obligations);
  }

  /** Returns the obligations, and leaves their parts in the fields. */
  valueOn(closing: Closing): number {
    const planned = closing.planned === undefined ? 0 : this.withoutRise(closing.planned);
    const own = this.withoutRise(closing);
    const forRise = closing.provisions.ofRise * Math.max(0, planned - own);
    this.provisions += forRise;
    return own + forRise;
  }

  private withoutRise({ capital, provisions }: Owed): number {
    const { earned, opening } = this;
    const pensions = valueOnPath(capital.pensions.total, this.converted);
    const passiveSavings = valueOnPath(capital.passiveSavings, earned);
    const moved = opening.movesSavings ? passiveSavings : 0;
    const losses = capital.conversionLosses;
    this.activeCapital = valueOnPath(capital.actives, earned) + moved;
    this.pensionerCapital = pensions + capital.waivedCredits + passiveSavings - moved;
    this.provisions =
      provisions.amount +
      provisions.ofActives * this.activeCapital +
      provisions.ofPensioners * this.pensionerCapital +
      provisions.ofPensions * pensions +
      (provisions.ofConversionLosses === 0
        ? 0
        : provisions.ofConversionLosses * atLevel(losses.amounts, levelOf(losses, earned)));
    return this.activeCapital + this.pensionerCapital + this.provisions;
  }
}

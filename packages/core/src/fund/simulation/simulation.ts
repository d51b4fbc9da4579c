import { type CellKey, unpackCell } from "../../factors/cell.ts";
import { IS_CERTAIN, type Members, STATUS_CODES } from "../../members/members.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import type { Placement } from "../../valuation/placement.ts";
import type { PlanValuer } from "../../valuation/plan-valuer.ts";
import { RESULT_AMOUNTS } from "../../valuation/results.ts";
import { Valuer } from "../../valuation/valuer.ts";
import { addLifetimes, LIFE, LIFE_STRIDE, MOST_DRAWS } from "./draws.ts";
import { Lifetimes } from "./lifetimes.ts";
import { OutcomeTables, type Table } from "./outcome-tables.ts";
import { Random } from "./random.ts";

/** Runs are drawn in blocks, each from its own stream of random numbers. */
export interface RunBlock {
  readonly index: number;
  readonly runs: number;
}

const LIFETIMES_TO_A_BLOCK = 5_000_000;
const RUNS_TO_A_BLOCK = { least: 32, most: 2048 };

/** The blocks depend on the fund and the number of runs alone, so it does not matter who draws which. */
export function runBlocks(pensioners: number, runs: number): RunBlock[] {
  const size = Math.min(
    RUNS_TO_A_BLOCK.most,
    Math.max(RUNS_TO_A_BLOCK.least, Math.floor(LIFETIMES_TO_A_BLOCK / Math.max(1, pensioners))),
  );
  return Array.from({ length: Math.ceil(runs / size) }, (_, index) => ({
    index,
    runs: Math.min(size, runs - index * size),
  }));
}

/** Finds the outcome tables of one plan's cells. */
function tableFinder({ table, placement }: PlanValuer, tables: OutcomeTables): (key: CellKey) => Table {
  const lifetimes = new Lifetimes(table.generations, tables);
  let early: Lifetimes | undefined;
  const known = new Map<CellKey, Table>();
  const ofSpouses = new Map<string, Table>();
  return (key) => {
    let found = known.get(key);
    if (found !== undefined) return found;
    const cell = unpackCell(key, placement.valuationYear);
    if (cell.isEarly) early ??= new Lifetimes(table.generations.early, tables);
    if (cell.spouse === undefined) {
      found = ((cell.isEarly && early) || lifetimes).ofCell(cell);
    } else {
      const spouse = Object.values(cell.spouse).join();
      found = ofSpouses.get(spouse) ?? lifetimes.ofSpouse(cell.spouse);
      ofSpouses.set(spouse, found);
    }
    known.set(key, found);
    return found;
  };
}

/**
 * The present value of the pensions in payment under random lifetimes. Each pensioner's year of death is drawn, then
 * whether a spouse is left, and that spouse's lifetime. The rates themselves are taken as known. The mean is the reserve.
 */
export class Simulation {
  private readonly tables = new OutcomeTables();
  private readonly lives: Float64Array;
  private lifeCount = 0;
  /** Pensions for a fixed term, and the savings of the temporarily disabled. */
  private certain = 0;

  /** @param members Valid ones. Actives among them are passed over. */
  constructor(members: Members, assumptions: Assumptions) {
    const { plans } = new Valuer(assumptions);
    const finders = plans.map((plan) => tableFinder(plan, this.tables));
    const centimes = new Float64Array(RESULT_AMOUNTS.length);
    this.lives = new Float64Array(
      (assumptions.plans.some(({ retirementAge }) => retirementAge === "ahv") ? 2 : 1) * members.count * LIFE_STRIDE,
    );
    for (let row = 0; row < members.count; row++) {
      const valuer = plans[members.plan[row]];
      if (IS_CERTAIN[members.status[row]]) {
        valuer.value(members, row, centimes, 0);
        this.certain += centimes[0] / 100;
      } else if (members.status[row] !== STATUS_CODES.active) {
        valuer.placement.place(members, row);
        // A woman who is valued with two retirement ages counts as two lives, each with its share of her amounts.
        for (let part: Placement | undefined = valuer.placement; part !== undefined; part = part.second)
          this.addLife(part, finders[members.plan[row]]);
      }
    }
  }

  /** Each run's present value. */
  draw(seed: number, { index, runs }: RunBlock): Float64Array<ArrayBuffer> {
    const random = new Random(seed, index);
    const totals = new Float64Array(runs).fill(this.certain);
    const words = new Uint32Array(MOST_DRAWS * runs);
    for (let life = 0; life < this.lifeCount; life++)
      addLifetimes(totals, this.lives, life * LIFE_STRIDE, this.tables.outcomes, random, words);
    return totals;
  }

  /** A placement lists the member's own one or two ages first, and then the same ages with each age of a known spouse. */
  private addLife(placement: Placement, tableOf: (key: CellKey) => Table): void {
    const { cells, weights, cellCount, plan } = placement;
    const [pension, oldAgePension, salary, savings] = placement.amounts.map((amount) => placement.share * amount);
    this.certain += savings;
    if (pension + oldAgePension + salary === 0 && savings > 0) return;
    const ages = placement.ageInMonths % 12 === 0 ? 1 : 2;
    const life = this.lives.subarray(this.lifeCount++ * LIFE_STRIDE);
    life[LIFE.younger] = tableOf(cells[0]);
    life[LIFE.older] = tableOf(cells[ages - 1]);
    life[LIFE.weight] = weights[0];
    life[LIFE.pension] = pension;
    life[LIFE.second] = oldAgePension + salary;
    if (cellCount === ages) return;
    life[LIFE.spouseYounger] = tableOf(cells[ages]);
    life[LIFE.spouseOlder] = tableOf(cells[cellCount - 1]);
    life[LIFE.spouseWeight] = weights[ages] / weights[0];
    life[LIFE.reversion] = pension * plan.spouse.rate;
  }
}

import type { Cell, Life } from "../../factors/cell.ts";
import { agesAround, shareWithPension, survivorStays } from "../../factors/dependant-values.ts";
import type { Generation } from "../../factors/generation.ts";
import type { Generations } from "../../factors/generations.ts";
import {
  childrenInPayment,
  columnsOfDisabled,
  type PensionerColumns,
  RETIRED_COLUMNS,
} from "../../factors/pensioner-values.ts";
import { discountFactor } from "../../life/interest.ts";
import type { Outcome, OutcomeTables, Table } from "./outcome-tables.ts";

/** A year of a pensioner's life. Each pair is for 1 franc of the pension, and of the second amount. */
interface LifeYear {
  readonly columns: PensionerColumns;
  readonly yearsToRise: number;
  /** The pension that is paid, with its rises. The spouse's pension is measured by it. */
  readonly pension: readonly [number, number];
  /** The same without rises, by which the children's pensions are measured. */
  readonly level: readonly [number, number];
  readonly credit: number;
}

/** The outcomes of one plan's lives: the year of death, and the spouse who is left. Children count at their expected value. */
export class Lifetimes {
  private readonly all: Generations;
  private readonly tables: OutcomeTables;
  private readonly survivors = new Map<Generation, Map<number, Table>>();
  private readonly discounts: number[] = [];

  constructor(all: Generations, tables: OutcomeTables) {
    this.all = all;
    this.tables = tables;
  }

  ofCell(cell: Cell): Table {
    const life = this.all.of(cell.sex, cell.birthYear, cell.age);
    return cell.kind === "survivor"
      ? this.ofSurvivor(life, cell.age, cell.yearsToRise)
      : this.tables.add(this.pensionerOutcomes(life, cell));
  }

  /** A known spouse, of whom only `yearsLived` counts. */
  ofSpouse({ sex, birthYear, age }: Life): Table {
    const { rates } = this.all.of(sex, birthYear, age);
    const outcomes: Outcome[] = [];
    for (let time = 0, alive = 1, yearsLived = 0; alive > 0; time++) {
      const death = rates.death("q_survivor", age + time);
      outcomes.push({ probability: alive * death, perPension: 0, yearsLived });
      yearsLived += this.discount(time + 1);
      alive *= 1 - death;
    }
    return this.tables.add(outcomes);
  }

  private discount(time: number): number {
    this.discounts[2 * time] ??= discountFactor(this.all.assumptions.interest, time);
    return this.discounts[2 * time];
  }

  /** Valued at the start of the pension. Its mean is S(y, n). */
  private ofSurvivor(life: Generation, fromAge: number, yearsToRise: number): Table {
    const { payments, plan } = this.all;
    const ofGeneration = this.survivors.get(life) ?? new Map<number, Table>();
    this.survivors.set(life, ofGeneration);
    const key = 1000 * yearsToRise + fromAge;
    const known = ofGeneration.get(key);
    if (known !== undefined) return known;

    const outcomes: Outcome[] = fromAge > life.rates.lastAge ? [{ probability: 1, perPension: 0 }] : [];
    for (let age = fromAge, alive = 1, pension = 1, paid = 0; age <= life.rates.lastAge; age++) {
      const stays = survivorStays(life.rates, age);
      paid += payments.atStart * pension;
      outcomes.push({ probability: alive * (1 - stays), perPension: paid });
      pension *= life.discount(age);
      paid += payments.atEnd * pension;
      if (age - fromAge + 1 >= yearsToRise && age < life.retirementAge) pension *= 1 + plan.indexation.rate;
      alive *= stays;
    }
    const table = this.tables.add(outcomes);
    ofGeneration.set(key, table);
    return table;
  }

  /** Nothing, once a temporary pension has ended and nothing follows it. */
  private yearOf(life: Generation, cell: Cell, age: number): LifeYear | undefined {
    const { plan, credit } = this.all;
    const retired = { columns: RETIRED_COLUMNS, yearsToRise: plan.indexation.waitingYears, credit: 0 };
    if (cell.kind !== "disabled") return { ...retired, pension: [1, 0], level: [1, 0] };
    const isTemporary = plan.disability.term === "temporary";
    if (isTemporary && age >= life.retirementAge)
      return plan.type === "savings" ? undefined : { ...retired, pension: [0, 1], level: [0, 1] };
    const rises = Math.max(0, Math.min(age, life.retirementAge) - cell.age - (cell.yearsToRise - 1));
    return {
      columns: columnsOfDisabled(life, age),
      yearsToRise: Math.max(1, cell.yearsToRise - (age - cell.age)),
      pension: [(1 + plan.indexation.rate) ** rises, 0],
      level: [1, 0],
      credit: isTemporary && plan.type === "savings" ? credit(age) : 0,
    };
  }

  private pensionerOutcomes(life: Generation, cell: Cell): Outcome[] {
    const { payments, plan } = this.all;
    const hasChildren = cell.kind !== "divorce" && plan.children.ofPensioners === "collective";
    const hasSpouse = cell.kind === "retired" || cell.kind === "disabled";
    const outcomes: Outcome[] = [];
    let [alive, yearsLived] = [1, 0];
    let paid = [0, 0];
    for (let age = cell.age, time = 0; age <= life.rates.lastAge; age++, time++) {
      const year = this.yearOf(life, cell, age);
      if (year === undefined) break;
      const children = hasChildren ? plan.children.childRate * childrenInPayment(life.rates, year.columns, age) : 0;
      const orphans = hasChildren ? plan.children.orphanRate * life.level.childClaim(year.columns.children, age, 1) : 0;
      const yearly = year.pension.map(
        (pension, amount) => pension + children * year.level[amount] + (amount === 1 ? year.credit : 0),
      );
      paid = paid.map((sum, amount) => sum + payments.atStart * this.discount(time) * yearly[amount]);
      const [perPension, perSecond] = paid.map(
        (sum, amount) => sum + this.discount(time + 0.5) * orphans * year.level[amount],
      );
      const death = life.rates.death(year.columns.death, age);
      const dying = { probability: alive * death, perPension, perSecond, yearsLived };
      outcomes.push(...(hasSpouse ? this.withSpouses(dying, life, age, time, year) : [dying]));
      paid = paid.map((sum, amount) => sum + payments.atEnd * this.discount(time + 1) * yearly[amount]);
      yearsLived += this.discount(time + 1);
      alive *= 1 - death;
    }
    return [...outcomes, { probability: alive, perPension: paid[0], perSecond: paid[1], yearsLived }];
  }

  /** Splits a death by who is left: nobody, a spouse with a lump sum, or a spouse of one of two ages with a pension. */
  private withSpouses(
    dying: Required<Omit<Outcome, "spouse">>,
    { rates }: Generation,
    age: number,
    time: number,
    year: LifeYear,
  ): Outcome[] {
    const { plan } = this.all;
    const married = rates.rate(year.columns.married, age);
    if (married === 0) return [dying];
    const withPension = shareWithPension(plan, rates, age);
    const [perPension, perSecond] = year.pension.map(
      (pension) => pension * plan.spouse.rate * this.discount(time + 0.5),
    );
    const { lumpSumYears } = plan.spouse;
    return [
      { ...dying, probability: dying.probability * (1 - married) },
      {
        probability: dying.probability * married * (1 - withPension),
        perPension: dying.perPension + lumpSumYears * perPension,
        perSecond: dying.perSecond + lumpSumYears * perSecond,
      },
      ...agesAround(rates.rate("spouse_age", age)).map(([spouseAge, weight]) => {
        const table = this.ofSurvivor(
          this.all.spouseOf(rates, age, spouseAge, time + 0.5),
          spouseAge,
          year.yearsToRise,
        );
        return {
          ...dying,
          probability: dying.probability * married * withPension * weight,
          spouse: { table, perPension, perSecond },
        };
      }),
    ];
  }
}

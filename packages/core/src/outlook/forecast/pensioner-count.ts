import { otherSex } from "../../basis/basis.ts";
import type { CellKind } from "../../factors/cell.ts";
import { shareWithPension, survivorStays, weightOfAge } from "../../factors/dependant-values.ts";
import type { Generation } from "../../factors/generation.ts";
import { columnsOfDisabled, type PensionerColumns, RETIRED_COLUMNS } from "../../factors/pensioner-values.ts";
import type { Rules } from "./rules.ts";
import { lineOf, type Who } from "./who.ts";

const KINDS: readonly CellKind[] = ["retired", "disabled", "survivor", "divorce", "bridging"];

interface Line {
  readonly kind: CellKind;
  readonly plan: number;
  readonly life: Generation | undefined;
  /** At the valuation. That of a bridging pension is the years left to pay. */
  readonly age: number;
  heads: number;
  /** Those who are counted from the end of the year in hand. */
  joining: number;
}

/** The expected number of adult pensioners. Spouses are the basis's average ones, even where a member file names them. */
export class PensionerCount {
  private readonly lines = new Map<number, Line>();
  private readonly rules: Rules;

  /** @param rules No planned change alters what is needed of them here. */
  constructor(rules: Rules) {
    this.rules = rules;
  }

  get heads(): number {
    let heads = 0;
    for (const line of this.lines.values()) heads += line.heads + line.joining;
    return heads;
  }

  /** Adds those who have that age `time` years after the valuation. Any kind of retired member counts as "retired". */
  add(given: CellKind, who: Who, time: number, heads: number): void {
    if (!(heads > 0)) return;
    const code = Math.max(0, KINDS.indexOf(given));
    const key = lineOf(who, time) * KINDS.length + code;
    let line = this.lines.get(key);
    if (line === undefined) {
      const life = given === "bridging" ? undefined : this.rules.lifeOf(who, time);
      line = { kind: KINDS[code], plan: who.plan, life, age: who.age - time, heads: 0, joining: 0 };
      this.lines.set(key, line);
    }
    line.joining += heads;
  }

  /** The spouses that are left at the end of the year that starts at `time`, by members who die in it. */
  addSpouses(
    { all, rates }: Generation,
    columns: PensionerColumns,
    plan: number,
    age: number,
    time: number,
    deaths: number,
  ): void {
    const married = deaths * rates.rate(columns.married, age);
    if (!(married > 0 && all.plan.spouse.rate > 0)) return;
    const spouses = married * shareWithPension(all.plan, rates, age);
    const spouseAge = rates.rate("spouse_age", age);
    for (let whole = Math.floor(spouseAge); whole <= Math.ceil(spouseAge); whole++) {
      const spouse = { plan, sex: otherSex(rates.sex), birthYear: rates.birthYear + age - whole, age: whole + 1 };
      this.add("survivor", spouse, time + 1, spouses * weightOfAge(whole, spouseAge));
    }
  }

  /** Takes all who have been added so far through the year that starts at `time`. */
  advance(time: number): void {
    for (const line of this.lines.values()) {
      line.heads += line.joining;
      line.joining = 0;
    }
    for (const line of this.lines.values()) {
      const { kind, life, heads } = line;
      if (heads === 0) continue;
      if (life === undefined) {
        if (line.age <= time + 1) line.heads = 0;
        continue;
      }
      const age = line.age + time;
      const columns = kind === "disabled" ? columnsOfDisabled(life, age) : RETIRED_COLUMNS;
      line.heads *= kind === "survivor" ? survivorStays(life.rates, age) : 1 - life.rates.death(columns.death, age);
      if (kind === "retired" || kind === "disabled")
        this.addSpouses(life, columns, line.plan, age, time, heads - line.heads);
    }
  }
}

import type { CellKind } from "../../factors/cell.ts";
import { agesAround, shareWithPension, survivorStays } from "../../factors/dependant-values.ts";
import type { Generation } from "../../factors/generation.ts";
import { columnsOfDisabled, type PensionerColumns, RETIRED_COLUMNS } from "../../factors/pensioner-values.ts";
import { otherSex } from "../../basis/basis.ts";
import type { Rules, Who } from "./rules.ts";

interface Heads {
  readonly who: Who;
  readonly kind: CellKind;
  heads: number;
}

/** The expected number of adult pensioners. Spouses are the basis's average ones, even where a member file names them. */
export class PensionerCount {
  private lines = new Map<string, Heads>();

  get heads(): number {
    return [...this.lines.values()].reduce((sum, { heads }) => sum + heads, 0);
  }

  add(kind: CellKind, who: Who, heads: number): void {
    if (!(heads > 0)) return;
    const key = `${kind}${who.plan}${who.sex}${who.birthYear} ${who.age}${who.isEarly ?? ""}`;
    const line = this.lines.get(key);
    if (line === undefined) this.lines.set(key, { who, kind, heads });
    else line.heads += heads;
  }

  /** The spouses that those who die in the year leave at its end. */
  addSpouses({ all, rates }: Generation, columns: PensionerColumns, who: Who, deaths: number): void {
    const married = deaths * rates.rate(columns.married, who.age);
    if (!(married > 0 && all.plan.spouse.rate > 0)) return;
    const spouses = married * shareWithPension(all.plan, rates, who.age);
    for (const [age, weight] of agesAround(rates.rate("spouse_age", who.age))) {
      const spouse = { plan: who.plan, sex: otherSex(who.sex), birthYear: who.birthYear + who.age - age, age: age + 1 };
      this.add("survivor", spouse, weight * spouses);
    }
  }

  /** Moves everyone on by the year that starts at `time`. Whoever is added afterwards has the age at its end. */
  advance(rules: Rules, time: number): void {
    const { lines } = this;
    this.lines = new Map();
    for (const { kind, who, heads } of lines.values()) {
      if (kind === "bridging") {
        // Its age is the years left to pay.
        if (who.age > 1) this.add(kind, { ...who, age: who.age - 1 }, heads);
        continue;
      }
      const life = rules.lifeOf(who, time);
      const columns = kind === "disabled" ? columnsOfDisabled(life, who.age) : RETIRED_COLUMNS;
      const stays =
        kind === "survivor" ? survivorStays(life.rates, who.age) : 1 - life.rates.death(columns.death, who.age);
      this.add(kind, { ...who, age: who.age + 1 }, heads * stays);
      if (kind !== "survivor" && kind !== "divorce") this.addSpouses(life, columns, who, heads * (1 - stays));
    }
  }
}

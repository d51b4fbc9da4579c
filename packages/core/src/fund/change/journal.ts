import { recordOf } from "../../records.ts";
import { CAPITALS, type CapitalMovement, LINE_NAMES, type LineName } from "./lines.ts";

/** An index into CAPITALS. */
export type Account = number;
export const [ACTIVES, PENSIONERS, INSURED] = CAPITALS.keys();
export const CAPITAL_COUNT = CAPITALS.length;

/** A few centimes of rounding make nobody a member of a line. */
const LEAST_COUNTED = 100;

/** Counts each person once, however often they are posted to. */
class Heads {
  count = 0;
  private last = -1;

  add(person: number): void {
    if (this.last !== person) this.count++;
    this.last = person;
  }
}

class Cell {
  centimes = 0;
  readonly actual = new Heads();
  readonly expected = new Heads();
}

/** Sums what is posted for one person after another, in whole centimes. What a person's postings leave open is settled at the end. */
export class Journal {
  /** The lines that hold an amount which no movement gave. */
  readonly inferred = new Set<LineName>();
  /** Sees each posting of the person in hand. */
  watch: ((line: LineName, account: Account, centimes: number) => void) | undefined;
  private readonly cells = recordOf(LINE_NAMES, () => CAPITALS.map(() => new Cell()));
  private readonly opening = new Float64Array(CAPITAL_COUNT);
  private readonly closing = new Float64Array(CAPITAL_COUNT);
  private readonly unexplained = new Float64Array(CAPITAL_COUNT);
  private person = 0;

  open(account: Account, centimes: number): void {
    this.opening[account] += centimes;
    this.unexplained[account] -= centimes;
  }

  close(account: Account, centimes: number): void {
    this.closing[account] += centimes;
    this.unexplained[account] += centimes;
  }

  /** Returns the amount as it was rounded. */
  post(line: LineName, account: Account, amount: number, heads: "actual" | "expected" = "actual"): number {
    const centimes = Math.round(amount);
    if (centimes === 0) return 0;
    const cell = this.cells[line][account];
    cell.centimes += centimes;
    if (Math.abs(centimes) >= LEAST_COUNTED) cell[heads].add(this.person);
    this.unexplained[account] -= centimes;
    this.watch?.(line, account, centimes);
    return centimes;
  }

  /** An amount that the member files suggest, and that the books would know. */
  infer(line: LineName, account: Account, amount: number): number {
    const centimes = this.post(line, account, amount);
    if (centimes !== 0) this.inferred.add(line);
    return centimes;
  }

  transfer(line: LineName, from: Account, to: Account, amount: number): number {
    const centimes = Math.round(amount);
    if (from !== to) this.post(line, from, -this.post(line, to, centimes));
    return centimes;
  }

  /** A claim that was expected is a cost of its own, and the result on that risk is so much better. */
  expectClaim(risk: "mortality" | "disability", amount: number): void {
    this.post(risk, PENSIONERS, -this.post("expected-claims", PENSIONERS, amount, "expected"), "expected");
  }

  /** Ends the person in hand. */
  settle(line: LineName): void {
    for (let account = 0; account < CAPITAL_COUNT; account++) this.post(line, account, this.unexplained[account]);
    this.person++;
  }

  movementOf(account: Account): CapitalMovement {
    const lines = LINE_NAMES.map((name) => {
      const { centimes, actual, expected } = this.cells[name][account];
      return { name, amount: centimes / 100, members: actual.count || expected.count };
    });
    return {
      opening: this.opening[account] / 100,
      closing: this.closing[account] / 100,
      lines: lines.filter(({ amount }) => amount !== 0),
    };
  }
}

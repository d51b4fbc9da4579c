import { SEXES } from "../../basis/basis.ts";
import { formatIsoDate } from "../../life/calendar.ts";
import { idAt, type Members, STATUSES } from "../../members/members.ts";
import type { Holding } from "./side.ts";

export type SuspicionCode =
  | "birth-date-changed"
  | "sex-changed"
  | "status-unlikely"
  | "pension-jumped"
  | "salary-jumped"
  | "savings-fell"
  | "ids-unmatched"
  | "id-changed"
  | "movement-outside-period"
  | "movement-unmatched"
  | "movement-contradicted";

/** One kind of change that more likely comes from the data than from life. */
export interface Suspicion {
  readonly code: SuspicionCode;
  count: number;
  /** The first few. */
  readonly examples: { readonly id: string; readonly before: string; readonly after: string }[];
}

const EXAMPLES = 100;
/** For each year of the period, and at least for one. */
const USUAL_PENSION_CHANGE = 0.1;
const USUAL_SALARY_FACTOR = 2.5;
const USUAL_SAVINGS_FALL = 0.25;

/** Fewer rows than this may all be replaced within a period. */
const LEAST_UNMATCHED = 10;

/** If most rows are gone and as many are new, the ids are more likely written another way, as with no leading zeros. */
export function unmatchedIds(gone: number, come: number, opening: number): Suspicion[] {
  const isSuspect = Math.min(gone, come) >= Math.max(LEAST_UNMATCHED, opening / 2);
  return isSuspect ? [{ code: "ids-unmatched", count: gone, examples: [] }] : [];
}

export class Suspicions {
  private readonly byCode = new Map<SuspicionCode, Suspicion>();
  private readonly usualPensionChange: number;

  constructor(years: number) {
    this.usualPensionChange = USUAL_PENSION_CHANGE * Math.max(1, years);
  }

  list(): Suspicion[] {
    return [...this.byCode.values()];
  }

  /** Returns whether the birth date or the sex has changed. */
  checkPerson(from: Holding, to: Holding): boolean {
    const isReborn = from.members.birthDate[from.row] !== to.members.birthDate[to.row];
    const hasOtherSex = from.members.sex[from.row] !== to.members.sex[to.row];
    if (isReborn) this.noteRows("birth-date-changed", from, to, ({ birthDate }, row) => formatIsoDate(birthDate[row]));
    if (hasOtherSex) this.noteRows("sex-changed", from, to, ({ sex }, row) => SEXES[sex[row]]);
    return isReborn || hasOtherSex;
  }

  /** @param isBooked Whether movements explain the change of the savings. */
  checkAmounts(from: Holding, to: Holding, isBooked: boolean): void {
    if (from.status !== "active") {
      const hasJumped =
        Math.abs(to.members.pension[to.row] - from.members.pension[from.row]) >
        this.usualPensionChange * from.members.pension[from.row];
      if (hasJumped) this.noteRows("pension-jumped", from, to, ({ pension }, row) => pension[row].toFixed(2));
      return;
    }
    const salaryFactor = to.members.salary[to.row] / from.members.salary[from.row];
    if (salaryFactor > USUAL_SALARY_FACTOR || salaryFactor < 1 / USUAL_SALARY_FACTOR)
      this.noteRows("salary-jumped", from, to, ({ salary }, row) => salary[row].toFixed(2));
    if (!isBooked && to.members.savings[to.row] < (1 - USUAL_SAVINGS_FALL) * from.members.savings[from.row])
      this.noteRows("savings-fell", from, to, ({ savings }, row) => savings[row].toFixed(2));
  }

  noteMove(from: Holding, to: Holding): void {
    this.noteRows("status-unlikely", from, to, ({ status }, row) => STATUSES[status[row]]);
  }

  note(code: SuspicionCode, example: () => Suspicion["examples"][number]): void {
    const suspicion = this.byCode.get(code) ?? { code, count: 0, examples: [] };
    this.byCode.set(code, suspicion);
    if (suspicion.count++ < EXAMPLES) suspicion.examples.push(example());
  }

  private noteRows(
    code: SuspicionCode,
    from: Holding,
    to: Holding,
    show: (members: Members, row: number) => string,
  ): void {
    this.note(code, () => ({
      id: idAt(from.members, from.row),
      before: show(from.members, from.row),
      after: show(to.members, to.row),
    }));
  }
}

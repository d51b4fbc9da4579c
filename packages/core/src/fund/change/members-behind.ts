import { formatIsoDate } from "../../life/calendar.ts";
import { idAt, type Members, STATUSES, type Status } from "../../members/members.ts";
import type { PeriodBooks } from "./books.ts";
import type { ComparedFund } from "./compared-fund.ts";
import { Comparison } from "./comparison.ts";
import { CAPITALS, type CapitalName, LINES, type LineName } from "./lines.ts";
import type { Person } from "./matching.ts";

/** A line of one capital, or with no capital the step of that name. */
export interface LineChoice {
  readonly line: LineName;
  readonly capital?: CapitalName;
}

export interface MemberBehind {
  /** The closing id, where a pension has a new one. */
  readonly id: string;
  readonly birthDate?: string;
  readonly before: readonly Status[];
  readonly after: readonly Status[];
  /** The member's reserves. */
  readonly opening: number;
  readonly closing: number;
  /** The member's part of the line. */
  readonly amount: number;
}

/** The members who make up a line, the largest amount first. */
export interface MembersBehind {
  readonly count: number;
  readonly amount: number;
  slice(start: number, end: number): MemberBehind[];
}

export function membersBehind(
  before: ComparedFund,
  after: ComparedFund,
  books: PeriodBooks,
  choice: LineChoice,
): MembersBehind {
  const comparison = new Comparison(before, after, books);
  const [who, amounts]: [(number | string)[], number[]] = [[], []];
  let centimes = 0;
  comparison.journal.watch = (line, account, posted) => {
    const counts = choice.capital
      ? line === choice.line && CAPITALS[account] === choice.capital
      : LINES[line] === choice.line;
    if (counts) centimes += posted;
  };
  comparison.run((person) => {
    if (centimes !== 0) {
      who.push(typeof person === "string" ? person : person.first);
      amounts.push(centimes);
    }
    centimes = 0;
  });
  const order = Uint32Array.from(amounts.keys()).sort((a, b) => Math.abs(amounts[b]) - Math.abs(amounts[a]) || a - b);

  function describe({ before: had, after: has }: Person) {
    const statuses = ({ status }: Members, rows: number[]) => rows.map((row) => STATUSES[status[row]]);
    const reserve = ({ reserves }: ComparedFund, rows: number[]) =>
      rows.reduce((sum, row) => sum + reserves[row], 0) / 100;
    const [members, row] = has.length > 0 ? [after.members, has[has.length - 1]] : [before.members, had[0]];
    return {
      id: idAt(members, row),
      birthDate: formatIsoDate(members.birthDate[row]),
      before: statuses(before.members, had),
      after: statuses(after.members, has),
      opening: reserve(before, had),
      closing: reserve(after, has),
    };
  }

  return {
    count: order.length,
    amount: amounts.reduce((a, b) => a + b, 0) / 100,
    slice: (start, end) =>
      Array.from(order.subarray(start, end), (index) => {
        const first = who[index];
        const person = typeof first === "number" ? comparison.people.at(first) : undefined;
        const member = person ? describe(person) : { id: String(first), before: [], after: [], opening: 0, closing: 0 };
        return { ...member, amount: amounts[index] / 100 };
      }),
  };
}

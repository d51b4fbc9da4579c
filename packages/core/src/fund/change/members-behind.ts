import { formatIsoDate } from "../../life/calendar.ts";
import { idAt, STATUSES, type Status } from "../../members/members.ts";
import type { PeriodBooks } from "./books.ts";
import type { ComparedFund, WholeFund } from "./compared-fund.ts";
import { type Batch, Comparison } from "./comparison.ts";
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

export interface MembersBehind {
  /** Of all who make up the line. */
  readonly count: number;
  readonly amount: number;
  /** The largest amount first. */
  readonly members: readonly MemberBehind[];
}

function describe({ before: had, after: has, batch: { before, after } }: Person & { readonly batch: Batch }) {
  const statuses = ({ members }: WholeFund, rows: number[]) => rows.map((row) => STATUSES[members.status[row]]);
  const reserve = ({ reserves }: WholeFund, rows: number[]) => rows.reduce((sum, row) => sum + reserves[row], 0) / 100;
  const [members, row] = has.length > 0 ? [after.members, has[has.length - 1]] : [before.members, had[0]];
  return {
    id: idAt(members, row),
    birthDate: formatIsoDate(members.birthDate[row]),
    before: statuses(before, had),
    after: statuses(after, has),
    opening: reserve(before, had),
    closing: reserve(after, has),
  };
}

/** @param most How many of the members to list. */
export function membersBehind(
  before: ComparedFund,
  after: ComparedFund,
  books: PeriodBooks,
  choice: LineChoice,
  most: number,
): MembersBehind {
  const comparison = new Comparison(before, after, books);
  let members: MemberBehind[] = [];
  let [centimes, total, count, least] = [0, 0, 0, 0];
  const keepLargest = () => {
    members = members.sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount)).slice(0, most);
    least = Math.abs(members[most - 1]?.amount ?? 0);
  };
  comparison.journal.watch = (line, account, posted) => {
    const counts = choice.capital
      ? line === choice.line && CAPITALS[account] === choice.capital
      : LINES[line] === choice.line;
    if (counts) centimes += posted;
  };
  comparison.run((person) => {
    const amount = centimes / 100;
    [total, count, centimes] = [total + centimes, count + Number(centimes !== 0), 0];
    if (Math.abs(amount) <= least) return;
    const member =
      typeof person === "string" ? { id: person, before: [], after: [], opening: 0, closing: 0 } : describe(person);
    if (members.push({ ...member, amount }) >= 2 * most) keepLargest();
  });
  keepLargest();
  return { count, amount: total / 100, members };
}

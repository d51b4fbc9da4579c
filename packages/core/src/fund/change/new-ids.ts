import { SEXES } from "../../basis/basis.ts";
import { ageInMonths, monthOf, yearOf } from "../../life/calendar.ts";
import { idAt, type Members, STATUS_CODES } from "../../members/members.ts";
import { conversionAt } from "../../plan/conversion.ts";
import { type Booked, firstOf } from "./booked.ts";
import type { People, Person } from "./matching.ts";
import type { Period } from "./period.ts";
import type { Holding, Side } from "./side.ts";
import type { Suspicions } from "./suspicions.ts";

/** How long before the period a pension may have begun and still be a new award. A disability is often decided years late. */
const MONTHS_TO_AWARD = { disabled: 36, other: 12 };

/** An older pension was taken over from another fund. */
export function isNewAward({ pensionStart, status }: Members, row: number, { from }: Period): boolean {
  const months = MONTHS_TO_AWARD[status[row] === STATUS_CODES.disabled ? "disabled" : "other"];
  return pensionStart[row] === 0 || monthOf(pensionStart[row]) >= from - months;
}

/** Whether a closing row is a pension that a member may have been given under a new id. */
export function mayHaveNewId(members: Members, row: number, period: Period): boolean {
  const status = members.status[row];
  return (status === STATUS_CODES.disabled || status === STATUS_CODES.retired) && isNewAward(members, row, period);
}

export const lifeKey = ({ birthDate, sex }: Members, row: number) => 2 * birthDate[row] + sex[row];

/** The savings, in centimes, from which a new pension came; NaN if its row does not tell. */
function savingsBehind({ members, row, plan, status, holdsSavings, savings }: Holding, period: Period): number {
  if (status === "disabled" || plan.type !== "savings") return holdsSavings ? savings : Number.NaN;
  const age = ageInMonths(members.birthDate[row], period.middle) / 12;
  return (
    (100 * members.pension[row]) / conversionAt(plan, SEXES[members.sex[row]], yearOf(members.birthDate[row]), age).rate
  );
}

interface Funds {
  readonly opening: Side;
  readonly closing: Side;
  readonly period: Period;
  readonly booked: Booked;
  readonly suspicions: Suspicions;
}

/** How far the savings that a person lost are from those behind the pension; infinite if it cannot be the same person. */
function distance({ before, after }: Person, pension: Holding, { opening, closing, period, booked }: Funds): number {
  const [had, has] = [before.map((row) => opening.holdingAt(row)), after.map((row) => closing.holdingAt(row))];
  const savingsOf = (holdings: Holding[]) => holdings.reduce((sum, { savings }) => sum + savings, 0);
  const bookings = booked.peek(opening.members, before[0]);
  const canBecome = had.some(
    ({ status }) => status === "active" || (status === "disabled" && pension.status === "retired"),
  );
  if (!canBecome) return Number.POSITIVE_INFINITY;
  if (firstOf(bookings, "exit") ?? firstOf(bookings, "death")) return Number.POSITIVE_INFINITY;
  const [lost, wanted] = [savingsOf(had) - savingsOf(has), savingsBehind(pension, period)];
  if (after.length > 0 && lost <= 0) return Number.POSITIVE_INFINITY;
  if (Number.isNaN(wanted) || savingsOf(had) === 0) return after.length;
  return lost >= wanted / 2 ? Math.abs(lost - wanted) : Number.POSITIVE_INFINITY;
}

/**
 * Many funds give a pension a number of its own. So a new old-age or disability pension under a new id is joined to the
 * member of that sex and birth date who is gone, or whose savings fell.
 */
export function joinNewIds(people: People, funds: Funds): void {
  const { opening, closing, period, booked, suspicions } = funds;
  const { members } = closing;
  const isAwarded = (row: number) =>
    mayHaveNewId(members, row, period) && firstOf(booked.peek(members, row), "entry") === undefined;
  const newcomers = people.newcomers(isAwarded);
  if (newcomers.length === 0) return;
  const peers = new Map(newcomers.map(({ after }) => [lifeKey(members, after[0]), [] as number[]]));
  for (let row = 0; row < opening.members.count; row++) peers.get(lifeKey(opening.members, row))?.push(row);

  for (const newcomer of newcomers) {
    const pension = closing.holdingAt(newcomer.after.find(isAwarded) ?? newcomer.after[0]);
    let [nearest, least]: [Person | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const row of peers.get(lifeKey(members, newcomer.after[0])) ?? []) {
      const peer = people.at(row);
      const isTaken = peer?.after.some((kept) =>
        newcomer.after.some((own) => members.status[own] === members.status[kept]),
      );
      const apart = peer === undefined || isTaken ? Number.POSITIVE_INFINITY : distance(peer, pension, funds);
      if (apart < least) [nearest, least] = [peer, apart];
    }
    if (nearest === undefined) continue;
    people.join(nearest, newcomer);
    const id = idAt(opening.members, nearest.first);
    suspicions.note("id-changed", () => ({ id, before: id, after: idAt(members, pension.row) }));
  }
}

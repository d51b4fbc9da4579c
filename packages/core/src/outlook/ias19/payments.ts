import { unpackCell } from "../../factors/cell.ts";
import { BENEFITS } from "../../factors/cell-factors.ts";
import type { Generations } from "../../factors/generations.ts";
import { ledgerOf } from "../../fund/cash-flows/cash-flows.ts";
import { Ledger, OUTFLOWS } from "../../fund/cash-flows/ledger.ts";
import { cellsOf, type ExposedCell } from "../../fund/profile/exposure.ts";
import { yearOpenedBy } from "../../life/calendar.ts";
import { discountFactor, type Interest, ratesOf } from "../../life/interest.ts";
import { rootBetween } from "../../life/roots.ts";
import { toCentime } from "../../valuation/centimes.ts";
import { type Ias19Assumptions, netAssumptions } from "./assumptions.ts";
import { EventRunOff } from "./event-run-off.ts";
import { prospectsOf } from "./prospects.ts";
import type { Ias19Tally } from "./tally.ts";

/** The earned part of what is expected to be paid in twelve months. */
export interface Ias19PaymentYear {
  /** The calendar year in which they begin. */
  readonly year: number;
  /** To those who draw a pension today, and to their survivors. */
  readonly pensioners: number;
  /** The pensions that today's actives will draw or leave behind. */
  readonly futurePensions: number;
  /** Their vested benefits on leaving, and their capital on retirement, death and disability. */
  readonly lumpSums: number;
  readonly total: number;
  readonly presentValue: number;
}

export interface Ias19Payments {
  readonly years: readonly Ias19PaymentYear[];
  /** The one rate at which they are worth as much as on the curve. With no curve it is the discount rate. */
  readonly singleRate: number;
}

/** For each plan. What the temporarily disabled have saved is left out: it is among the earned amounts. */
export function pensionCells({ date }: Ias19Assumptions, { pensions }: Ias19Tally): ExposedCell[][] {
  return pensions.map((exposure) =>
    cellsOf(exposure, yearOpenedBy(date)).map(({ cell, amounts }) => ({
      cell,
      amounts: cell.kind === "disabled" ? { ...amounts, salary: 0, savings: 0 } : amounts,
    })),
  );
}

function bookEarned(
  assumptions: Ias19Assumptions,
  generations: readonly Generations[],
  tally: Ias19Tally,
  ledgers: Record<string, Ledger>,
): void {
  const { outlook, date } = assumptions;
  const firstYear = yearOpenedBy(date);
  const deflate = (time: number) => (1 + outlook.pensionIncrease) ** -time;
  generations.forEach((all, index) => {
    const cells = Array.from(tally.earned[index], ([key, earned]) => ({ cell: unpackCell(key, firstYear), earned }));
    for (const [kind, ledger] of Object.entries(ledgers)) {
      for (const isEarly of [undefined, true]) {
        const ofKind = cells.filter(({ cell }) => cell.kind === kind && cell.isEarly === isEarly);
        if (ofKind.length === 0) continue;
        const runOff = new EventRunOff(isEarly ? all.early : all, ledger);
        for (const { cell, earned } of ofKind) runOff.bookEvents(prospectsOf(all, outlook, cell), earned, deflate);
        runOff.finish();
      }
    }
  });
}

function singleRateOf(discount: Interest, ledgers: readonly Ledger[], inflate: (time: number) => number): number {
  const [lowest, highest] = [Math.min(...ratesOf(discount)), Math.max(...ratesOf(discount))];
  if (lowest === highest) return lowest;
  const payments = ledgers.flatMap((ledger) =>
    Array.from({ length: ledger.years }, (_, year) =>
      [year, year + 0.5, year + 1].map((time) => ({
        time,
        amount: ledger.sumOfYear(OUTFLOWS, year, (at) => (at === time ? inflate(time) : 0)),
      })),
    ).flat(),
  );
  const valueAt = (interest: Interest) =>
    payments.reduce((sum, { time, amount }) => sum + amount * discountFactor(interest, time), 0);
  const onCurve = valueAt(discount);
  return rootBetween(lowest, highest, (rate) => valueAt(rate) - onCurve) ?? highest;
}

/**
 * The payments behind the obligation, so without the part that later service will earn. Their present value is the
 * obligation before any floor. The ledgers hold each amount less the pension increases since the valuation.
 */
export function ias19Payments(
  assumptions: Ias19Assumptions,
  generations: readonly Generations[],
  tally: Ias19Tally,
): Ias19Payments {
  const { discount, outlook, date } = assumptions;
  const [pensioners, actives] = [ledgerOf(netAssumptions(assumptions), pensionCells(assumptions, tally)), new Ledger()];
  bookEarned(assumptions, generations, tally, { active: actives, disabled: pensioners });
  const inflate = (time: number) => (1 + outlook.pensionIncrease) ** time;
  const worth = (time: number) => inflate(time) * discountFactor(discount, time);
  const ofBoth = (sumOf: (ledger: Ledger) => number) => sumOf(pensioners) + sumOf(actives);
  const years = Array.from({ length: Math.max(pensioners.years, actives.years) }, (_, year) => ({
    year: yearOpenedBy(date) + year,
    pensioners: toCentime(pensioners.sumOfYear(OUTFLOWS, year, inflate)),
    futurePensions: toCentime(actives.sumOfYear(BENEFITS, year, inflate)),
    lumpSums: toCentime(actives.sumOfYear(["savings"], year, inflate)),
    presentValue: toCentime(ofBoth((ledger) => ledger.sumOfYear(OUTFLOWS, year, worth))),
  }));
  return {
    years: years
      .map((year) => ({ ...year, total: toCentime(year.pensioners + year.futurePensions + year.lumpSums) }))
      .slice(0, years.findLastIndex((year) => year.pensioners + year.futurePensions + year.lumpSums > 0) + 1),
    singleRate: singleRateOf(discount, [pensioners, actives], inflate),
  };
}

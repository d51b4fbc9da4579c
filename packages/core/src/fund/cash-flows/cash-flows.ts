import { BENEFITS } from "../../factors/cell-factors.ts";
import { Generations } from "../../factors/generations.ts";
import { yearOpenedBy } from "../../life/calendar.ts";
import type { Assumptions } from "../../valuation/assumptions.ts";
import type { ExposedCell } from "../profile/exposure.ts";
import { cellsByPlan, type Fund } from "../profile/profile.ts";
import { type CashFlows, cashFlowsOf, Ledger } from "./ledger.ts";
import { RunOff } from "./run-off.ts";

/** @param cells For each of the assumptions' plans. */
export function ledgerOf(assumptions: Assumptions, cells: readonly (readonly ExposedCell[])[]): Ledger {
  const ledger = new Ledger();
  assumptions.plans.forEach((plan, index) => {
    const generations = new Generations({ ...assumptions, plan });
    const early = cells[index].filter(({ cell }) => cell.isEarly);
    new RunOff(generations, ledger).book(cells[index].filter(({ cell }) => !cell.isEarly));
    if (early.length > 0) new RunOff(generations.early, ledger).book(early);
  });
  return ledger;
}

function flowsOf(fund: Fund, ofActives: boolean): CashFlows {
  const { assumptions } = fund;
  const cells = cellsByPlan(fund).map((ofPlan) => ofPlan.filter(({ cell }) => (cell.kind === "active") === ofActives));
  return cashFlowsOf(ledgerOf(assumptions, cells), assumptions.interest, yearOpenedBy(assumptions.date));
}

/** The pensions in payment and their reversions, to run-off. Their present value is the pensioners' reserve. */
export function pensionerCashFlows(fund: Fund): CashFlows {
  return flowsOf(fund, false);
}

/** The actives' expected benefits and contributions, in a closed fund with no leavers and no salary growth. */
export function activeCashFlows(fund: Fund): CashFlows {
  return flowsOf(fund, true);
}

/** What the fund itself is expected to pay its pensioners in each of the coming years. An insurer's pensions are not in it. */
export function expectedPensions(fund: Fund, years: number): number[] {
  const cells = cellsByPlan(fund).map((ofPlan) =>
    ofPlan.filter(({ cell }) => cell.kind !== "active" && !cell.isInsured),
  );
  const ledger = ledgerOf(fund.assumptions, cells);
  return Array.from({ length: years }, (_, year) => ledger.sumOfYear(BENEFITS, year));
}

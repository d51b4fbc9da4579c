import type { Month } from "../../life/calendar.ts";
import { owedOnLeavingTo } from "../../valuation/plan-valuer.ts";
import type { Expectation } from "./expectation.ts";
import type { Journal } from "./journal.ts";
import type { LineName } from "./lines.ts";
import { growthBetween, type Period } from "./period.ts";
import type { Projections } from "./projections.ts";
import type { Holding } from "./side.ts";

/** Money that came into an account (+) or left it (−), in centimes. */
export interface Flow {
  readonly line: LineName;
  readonly month: Month;
  readonly amount: number;
}

/** A smaller difference is more likely a change of salary than a purchase or a withdrawal. */
const LEAST_FLOW = { centimes: 100_000, ofSavings: 0.01 };

const salaryOf = ({ members, row }: Holding) => 100 * (members.salary[row] || 0);

/** Rolls accounts through the period, and posts their interest and credits. Amounts are in centimes. */
export class Savings {
  private readonly period: Period;
  private readonly projections: Projections;
  private readonly expectation: Expectation;
  private readonly journal: Journal;

  constructor(period: Period, projections: Projections, expectation: Expectation, journal: Journal) {
    this.period = period;
    this.projections = projections;
    this.expectation = expectation;
    this.journal = journal;
  }

  /** An opening account's balance at `end`. */
  forward(holding: Holding, end: Month, flows: readonly Flow[]): number {
    const { from } = this.period;
    const rolled =
      holding.plan.type === "savings"
        ? this.grow(holding, from, end, holding.savings, salaryOf(holding))
        : this.accrue(holding, end);
    return rolled + this.addFlows(holding, flows, end);
  }

  /** The balance at `start` that led to a closing account. A defined benefit is taken as it stands at the end. */
  backward(holding: Holding, start: Month, flows: readonly Flow[]): number {
    const { to } = this.period;
    const left = holding.savings - this.addFlows(holding, flows, to);
    if (holding.plan.type !== "savings") return left;
    const { growth, creditsWithInterest } = this.projections.of(holding, start, to).likely;
    // Who has less than the credits would give came later, and with nothing.
    const salary = Math.max(0, Math.min(salaryOf(holding), left / creditsWithInterest || 0));
    const balance = (left - salary * creditsWithInterest) / growth;
    this.grow(holding, start, to, balance, salary);
    return balance;
  }

  /**
   * An account that is in both funds, or that opens at `start` with the flows alone. Its credits are on the opening salary,
   * the closing one, or whichever in between explains the closing balance, since the files do not say when it changed.
   */
  through(from: Holding | undefined, to: Holding, start: Month, flows: readonly Flow[]): number {
    const [holding, end] = [from ?? to, this.period.to];
    const added = this.addFlows(holding, flows, end);
    if (holding.plan.type !== "savings") return added + (from === undefined ? 0 : this.accrue(from, end));
    const opening = from?.savings ?? 0;
    const { growth, creditsWithInterest } = this.projections.of(holding, start, end).likely;
    const implied = (to.savings - added - opening * growth) / creditsWithInterest || 0;
    const [first, last] = [salaryOf(holding), salaryOf(to)];
    const nearest = Math.min(Math.max(first, last), Math.max(Math.min(first, last), implied));
    // Where no salary explains it, the account was kept as the others were.
    const usual =
      Math.abs(implied - nearest) * creditsWithInterest >= LEAST_FLOW.centimes &&
      this.projections.apparentOf(holding.plan)?.salary;
    const salary = usual === "opening" ? first : usual === "closing" ? last : nearest;
    return added + this.grow(holding, start, end, opening, creditsWithInterest === 0 ? 0 : salary);
  }

  /** Takes what an active's closing account has above or below its rolled balance for a purchase or a withdrawal, if the interest is known. */
  inferFlow(from: Holding, difference: number): void {
    const { period, projections, journal } = this;
    const isClear = Math.abs(difference) >= Math.max(LEAST_FLOW.centimes, LEAST_FLOW.ofSavings * from.savings);
    if (
      !isClear ||
      from.plan.type !== "savings" ||
      period.years === 0 ||
      projections.knownInterest(from.plan) === undefined
    )
      return;
    const amount = difference / projections.of(from, period.middle, period.to).likely.growth;
    journal.infer(difference > 0 ? "purchases" : "withdrawals", from.savingsAccount, amount);
    this.grow(from, period.middle, period.to, amount, 0);
  }

  private addFlows(holding: Holding, flows: readonly Flow[], end: Month): number {
    let sum = 0;
    for (const { line, month, amount } of flows) {
      this.journal.post(line, holding.savingsAccount, amount);
      sum += this.grow(holding, Math.min(month, end), end, amount, 0);
    }
    return sum;
  }

  /** Interest that the accounts show and the books do not state is in the balance, but is not posted. */
  private grow(holding: Holding, start: Month, end: Month, balance: number, salary: number): number {
    const { journal } = this;
    const { savingsAccount } = holding;
    const { ofPlan, credited, likely } = this.projections.of(holding, start, end);
    const credits = Math.round(salary * ofPlan.credits);
    if (holding.status === "active") journal.post("credits", savingsAccount, credits);
    else holding.waived += journal.transfer("waived-credits", holding.account, savingsAccount, credits);
    const atPlansRate = Math.round(balance * ofPlan.growth + salary * ofPlan.creditsWithInterest);
    journal.post("interest", savingsAccount, atPlansRate - Math.round(balance) - credits);
    journal.post(
      "extra-interest",
      savingsAccount,
      Math.round(balance * credited.growth + salary * credited.creditsWithInterest) - atPlansRate,
    );
    return balance * likely.growth + salary * likely.creditsWithInterest;
  }

  /** A defined benefit grows evenly to its rolled reserve. What interest and credits do not explain is the gain of having stayed active. */
  private accrue(holding: Holding, end: Month): number {
    const { period, journal } = this;
    const { savings: reserve, savingsAccount } = holding;
    const { growth, credits, creditsWithInterest } = this.projections.of(holding, period.from, period.to).ofPlan;
    const [salary, technical] = [salaryOf(holding), growthBetween(period, period.from, period.to)];
    const isProspective = reserve > Math.round(100 * owedOnLeavingTo(holding.members, holding.row));
    const interest = isProspective
      ? reserve * (technical - 1) + salary * credits * (Math.sqrt(technical) - 1)
      : reserve * (growth - 1) + salary * (creditsWithInterest - credits);
    const share = end === period.to ? 1 : (end - period.from) / (period.to - period.from);
    const rise = Math.round(share * (this.expectation.rolledReserve(holding) - reserve));
    const earned =
      journal.post("credits", savingsAccount, share * salary * credits) +
      journal.post("interest", savingsAccount, share * interest);
    journal.post("expected-claims", savingsAccount, rise - earned, "expected");
    return reserve + rise;
  }
}

import { type CellKey, unpackCell } from "../../factors/cell.ts";
import type { AllGenerations } from "../../factors/generation.ts";
import { Generations } from "../../factors/generations.ts";
import { KeyIndex, NOT_FOUND } from "../../factors/key-index.ts";
import type { Month } from "../../life/calendar.ts";
import { discountFactor, type Interest } from "../../life/interest.ts";
import type { Members } from "../../members/members.ts";
import { creditRates, employeeCreditRates } from "../../plan/plan.ts";
import type { Placement } from "../../valuation/placement.ts";
import type { Outlook } from "../keys.ts";
import { type Ias19Assumptions, netAssumptions } from "./assumptions.ts";
import { addEarnedCareer, type EarnedAmounts, emptyEarned } from "./earned-amounts.ts";
import { type CellWeights, EarnedCareer, weightsOf } from "./earned-career.ts";
import { Employee } from "./employee.ts";
import { prospectsOf } from "./prospects.ts";
import { assumptionsIn, type Ias19Scenario, movesAccounts, outlookIn } from "./scenarios.ts";

/** What the events are worth in the base case, or in a scenario. */
interface Pricing {
  readonly generations: AllGenerations;
  readonly discount: (time: number) => number;
}

interface KnownCell {
  readonly key: CellKey;
  /** Savings that are about to be converted count at their face value, and have no weights. */
  readonly isAccount: boolean;
  /** For each pricing. */
  readonly weights: readonly CellWeights[];
  /** The times of the first and the last retirement. */
  readonly first: number;
  readonly last: number;
  /** The part of the coming year for which contributions are expected. */
  readonly paying: number;
  earned: Float64Array | undefined;
}

function discountByHalfYear(discount: Interest): Pricing["discount"] {
  const known: number[] = [];
  return (time) => (known[2 * time] ??= discountFactor(discount, time));
}

/** Values the careers of one plan's members, and keeps the figures of the last, in francs and before any floor. */
export class PlanObligations {
  /** In the base case, and then in each scenario. */
  readonly obligations: Float64Array;
  serviceCost = Number.NaN;
  employeeContributions = Number.NaN;
  employerContributions = Number.NaN;
  private readonly outlook: Outlook;
  private readonly valuationYear: number;
  private readonly employee: Employee;
  private readonly pricings: Pricing[];
  /** For the base case and each scenario, the index of its pricing, and its careers unless they are the base case's. */
  private readonly cases: readonly { readonly pricing: number; readonly of?: readonly [EarnedCareer, EarnedCareer] }[];
  /** An active's, and a disabled member's, whose salary stays level. */
  private readonly careers: readonly [EarnedCareer, EarnedCareer];
  private readonly employeeRate: (age: number) => number;
  private readonly wholeRate: (age: number) => number;
  private readonly index = new KeyIndex();
  private readonly cells: KnownCell[] = [];

  /** @param generations The plan's, at the net rate. */
  constructor(
    assumptions: Ias19Assumptions,
    scenarios: readonly Ias19Scenario[],
    generations: Generations,
    instant: Month,
  ) {
    const { outlook } = assumptions;
    const { plan } = generations;
    const careersUnder = (ofCase: Outlook) =>
      [
        new EarnedCareer(generations.assumptions, ofCase),
        new EarnedCareer(generations.assumptions, { ...ofCase, salaryGrowth: 0 }),
      ] as const;
    const caseOf = (scenario: Ias19Scenario) => {
      if (movesAccounts(scenario)) return { pricing: 0, of: careersUnder(outlookIn(scenario, outlook, plan)) };
      const changed = assumptionsIn(scenario, assumptions);
      const count = this.pricings.push({
        generations: new Generations({ ...netAssumptions(changed), plan }, generations),
        discount: discountByHalfYear(changed.discount),
      });
      return { pricing: count - 1, of: undefined };
    };
    const { employee = 0, employer = 0 } = plan.riskContributions ?? {};
    const [ofEmployee, whole] = [employeeCreditRates(plan), creditRates(plan)];
    this.outlook = outlook;
    this.valuationYear = Math.floor(instant / 12);
    this.employee = new Employee(plan, assumptions.law, instant);
    this.pricings = [{ generations, discount: discountByHalfYear(assumptions.discount) }];
    this.careers = careersUnder(outlook);
    this.cases = [{ pricing: 0, of: undefined }, ...scenarios.map(caseOf)];
    this.obligations = new Float64Array(this.cases.length);
    this.employeeRate = (age) => ofEmployee(age) + employee;
    this.wholeRate = (age) => whole(age) + employee + employer;
  }

  /** For a temporarily disabled member it is the old-age part alone. */
  value(members: Members, row: number, placement: Placement, isDisabled: boolean): void {
    this.obligations.fill(0);
    this.serviceCost = this.employeeContributions = this.employerContributions = 0;
    for (let each: Placement | undefined = placement; each !== undefined; each = each.second) {
      this.employee.read(members, row, each);
      this.addPlacement(each, isDisabled);
    }
  }

  /** The earned amounts of the members since the last call. */
  takeEarned(): EarnedAmounts {
    const taken: EarnedAmounts = new Map();
    for (const cell of this.cells) {
      if (cell.earned !== undefined) taken.set(cell.key, cell.earned);
      cell.earned = undefined;
    }
    return taken;
  }

  private addPlacement({ cells, weights, cellCount, share }: Placement, isDisabled: boolean): void {
    const { employee, obligations, cases } = this;
    const lower = this.cellOf(cells[0]);
    if (lower.isAccount) {
      for (let index = 0; index < cases.length; index++) obligations[index] += share * employee.savings;
      return;
    }
    const upper = cellCount > 1 ? this.cellOf(cells[1]) : lower;
    const ofLower = share * weights[0];
    const ofUpper = cellCount > 1 ? share * weights[1] : 0;
    const first = Math.min(lower.first, upper.first);
    const kind = isDisabled ? 1 : 0;
    // A disabled member renders no more service, so all is earned.
    const yearsEarned = isDisabled ? lower.last : 0;
    const career = this.careers[kind];
    const before = obligations[0];

    career.follow(employee, lower.last, first, yearsEarned);
    for (let index = 0; index < cases.length; index++) {
      const { pricing, of } = cases[index];
      const followed = of === undefined ? career : of[kind];
      if (of !== undefined) followed.follow(employee, lower.last, first, yearsEarned);
      obligations[index] +=
        ofLower * followed.valueOn(lower.weights[pricing], employee) +
        ofUpper * followed.valueOn(upper.weights[pricing], employee);
    }
    this.addEarned(lower, ofLower, career);
    this.addEarned(upper, ofUpper, career);
    if (isDisabled) return;

    career.follow(employee, lower.last, first, 1);
    const aYearOn =
      ofLower * career.valueOn(lower.weights[0], employee) + ofUpper * career.valueOn(upper.weights[0], employee);
    this.serviceCost += (aYearOn - (obligations[0] - before)) / this.pricings[0].discount(1);
    const paid = employee.salary * (ofLower * lower.paying + ofUpper * upper.paying);
    const ofEmployee = this.employeeRate(employee.creditAge);
    this.employeeContributions += paid * ofEmployee;
    this.employerContributions += paid * (this.wholeRate(employee.creditAge) - ofEmployee);
  }

  private addEarned(cell: KnownCell, weight: number, career: EarnedCareer): void {
    const { prospects } = cell.weights[0];
    cell.earned ??= emptyEarned(prospects);
    addEarnedCareer(cell.earned, weight, career, this.employee, prospects);
  }

  private cellOf(key: CellKey): KnownCell {
    const index = this.index.indexOf(key);
    return index === NOT_FOUND ? this.addCell(key) : this.cells[index];
  }

  private addCell(key: CellKey): KnownCell {
    const cell = unpackCell(key, this.valuationYear);
    const isAccount = cell.kind === "account";
    const weights = (isAccount ? [] : this.pricings).map(({ generations, discount }) =>
      weightsOf(prospectsOf(generations, this.outlook, cell, this.valuationYear), discount),
    );
    const { years = [], retirements = [] } = weights[0]?.prospects ?? {};
    const known = {
      key,
      isAccount,
      weights,
      first: retirements[0]?.time ?? 0,
      last: retirements.at(-1)?.time ?? 0,
      paying: years.length === 0 ? 0 : (1 + years[0].chances.stays) / 2,
      earned: undefined,
    };
    this.cells[this.index.add(key)] = known;
    return known;
  }
}

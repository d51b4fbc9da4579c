import { type CellKey, unpackCell } from "../../factors/cell.ts";
import type { AllGenerations } from "../../factors/generation.ts";
import { Generations } from "../../factors/generations.ts";
import { KeyIndex, NOT_FOUND } from "../../factors/key-index.ts";
import type { Month } from "../../life/calendar.ts";
import { discountFactor } from "../../life/interest.ts";
import type { Members } from "../../members/members.ts";
import { creditRates, employeeCreditRates } from "../../plan/plan.ts";
import type { Placement } from "../../valuation/placement.ts";
import type { Outlook } from "../keys.ts";
import { AgePair, LONGEST_CAREER } from "./age-pair.ts";
import { type Ias19Assumptions, netAssumptions } from "./assumptions.ts";
import { discountByHalfYear, forEachEarned, termsOf, weightsOf } from "./cell-weights.ts";
import { EarnedCareer } from "./earned-career.ts";
import { Employee } from "./employee.ts";
import { prospectsOf } from "./prospects.ts";
import { assumptionsIn, type Ias19Scenario, movesAccounts, outlookIn } from "./scenarios.ts";
import type { EarnedAmounts } from "./tally.ts";

/** What the events are worth in the base case, or in a scenario. */
interface Pricing {
  readonly generations: AllGenerations;
  readonly discount: (time: number) => number;
}

interface KnownCell {
  readonly key: CellKey;
  /** For each pricing. There are none for savings that are about to be converted, which count at their face value. */
  readonly weights: readonly Float64Array[];
  readonly terms: Float64Array;
  readonly years: number;
  readonly yearsInService: number;
  /** The part of the coming year for which contributions are expected. */
  readonly paying: number;
  /** Of the members since they were last taken. */
  readonly earned: Float64Array;
  isUsed: boolean;
}

const NOTHING = new Float64Array();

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
  /** The credits and the contributions, as shares of the salary, by the calendar year's age. */
  private readonly creditRates: Float64Array;
  private readonly employeeRates: Float64Array;
  private readonly employerRates: Float64Array;
  /** 1 + d */
  private readonly yearOfInterest: number;
  private readonly ages = new AgePair();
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
    this.creditRates = Float64Array.from({ length: LONGEST_CAREER }, (_, age) => whole(age));
    this.employeeRates = this.creditRates.map((_, age) => ofEmployee(age) + employee);
    this.employerRates = this.creditRates.map((credit, age) => credit - ofEmployee(age) + employer);
    this.yearOfInterest = 1 / discountFactor(assumptions.discount, 1);
  }

  /** For a temporarily disabled member it is the old-age part alone. */
  value(members: Members, row: number, placement: Placement, isDisabled: boolean): void {
    for (let index = 0; index < this.obligations.length; index++) this.obligations[index] = 0;
    this.serviceCost = this.employeeContributions = this.employerContributions = 0;
    for (let each: Placement | undefined = placement; each !== undefined; each = each.second) {
      this.employee.read(members, row, each);
      this.addPlacement(each, isDisabled);
    }
  }

  /** The earned amounts of the members since the last call. */
  takeEarned(): EarnedAmounts {
    const taken: EarnedAmounts = new Map();
    for (const cell of this.cells.filter(({ isUsed }) => isUsed)) {
      taken.set(cell.key, cell.earned.slice());
      cell.earned.fill(0);
      cell.isUsed = false;
    }
    return taken;
  }

  private addPlacement({ cells, weights, cellCount, share }: Placement, isDisabled: boolean): void {
    const { employee, obligations, cases, ages } = this;
    const lower = this.cellOf(cells[0]);
    if (lower.weights.length === 0) {
      for (let index = 0; index < cases.length; index++) obligations[index] += share * employee.savings;
      return;
    }
    const upper = cellCount > 1 ? this.cellOf(cells[1]) : lower;
    ages.lower.terms = lower.terms;
    ages.upper.terms = upper.terms;
    ages.lower.weight = share * weights[0];
    ages.upper.weight = cellCount > 1 ? share * weights[1] : 0;
    ages.years = lower.years;
    ages.yearsInService = lower.yearsInService;
    const kind = isDisabled ? 1 : 0;
    // A disabled member renders no more service, so all is earned.
    const yearsEarned = isDisabled ? lower.years : 0;
    const base = this.careers[kind];

    // The base case comes last, so that its pricing and its earned amounts stay in hand.
    for (let index = cases.length - 1, inHand = -1; index >= 0; index--) {
      const { pricing, of } = cases[index];
      if (pricing !== inHand) {
        ages.lower.weights = lower.weights[pricing];
        ages.upper.weights = upper.weights[pricing];
        ages.blend(employee, this.creditRates);
        inHand = pricing;
      }
      const career = of === undefined ? base : of[kind];
      career.follow(employee, ages, yearsEarned);
      obligations[index] += career.value;
    }
    base.addEarned(employee, ages, ages.lower, lower.earned);
    base.addEarned(employee, ages, ages.upper, upper.earned);
    lower.isUsed = upper.isUsed = true;
    if (isDisabled) return;

    const earned = base.value;
    base.follow(employee, ages, 1);
    this.serviceCost += (base.value - earned) * this.yearOfInterest;
    const paid = employee.salary * (ages.lower.weight * lower.paying + ages.upper.weight * upper.paying);
    this.employeeContributions += paid * this.employeeRates[employee.creditAge];
    this.employerContributions += paid * this.employerRates[employee.creditAge];
  }

  private cellOf(key: CellKey): KnownCell {
    const index = this.index.indexOf(key);
    return index === NOT_FOUND ? this.addCell(key) : this.cells[index];
  }

  private addCell(key: CellKey): KnownCell {
    const cell = unpackCell(key, this.valuationYear);
    const priced = (cell.kind === "account" ? [] : this.pricings).map(({ generations }) =>
      prospectsOf(generations, this.outlook, cell),
    );
    const base = priced.at(0);
    const known = {
      key,
      weights: priced.map((prospects, index) => weightsOf(prospects, this.pricings[index].discount)),
      terms: base ? termsOf(base) : NOTHING,
      years: base?.retirements.at(-1)?.time ?? 0,
      yearsInService: base?.years.length ?? 0,
      paying: base?.years[0] ? (1 + base.years[0].chances.stays) / 2 : 0,
      earned: base ? forEachEarned(base) : NOTHING,
      isUsed: false,
    };
    this.cells[this.index.add(key)] = known;
    return known;
  }
}

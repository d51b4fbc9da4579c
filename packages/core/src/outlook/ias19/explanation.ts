import { unpackCell } from "../../factors/cell.ts";
import type { AllGenerations } from "../../factors/generation.ts";
import { instantOfDate } from "../../life/calendar.ts";
import { discountFactor } from "../../life/interest.ts";
import type { Member } from "../../members/members.ts";
import { employeeCreditRates } from "../../plan/plan.ts";
import { toCentime } from "../../valuation/centimes.ts";
import type { Placement } from "../../valuation/placement.ts";
import { owedOnLeavingTo } from "../../valuation/plan-valuer.ts";
import { resultAt } from "../../valuation/results.ts";
import { amountsAYearOn, type CareerAmounts, careerGrowth, midYearSavings } from "../career/amounts.ts";
import {
  type EventFactors,
  MID_YEAR_EVENTS,
  type MidYearEvent,
  type Retirement,
  retirementPension,
  valueOfEvent,
  valueOfRetirement,
} from "../career/events.ts";
import type { Ias19Assumptions } from "./assumptions.ts";
import { Employee, isBeforeRetirement } from "./employee.ts";
import { type Prospects, prospectsOf } from "./prospects.ts";
import { earnedShare, shareRulesOf } from "./share.ts";
import { type Ias19Result, Ias19Valuer, ias19ResultAt } from "./valuer.ts";

/** One term of the sum: the obligation is chance·value·discount·share. */
export interface Ias19Event {
  readonly event: MidYearEvent | "retirement";
  /** τ */
  readonly time: number;
  readonly age: number;
  readonly chance: number;
  /** M at mid-year, or S at retirement. */
  readonly balance: number;
  /** Of an event at mid-year: its value is these factors times the year's amounts. */
  readonly factors?: EventFactors;
  /** Of a retirement: its value is L·S + pension·a. */
  readonly retirement?: Retirement & { readonly pension: number };
  readonly value: number;
  readonly discount: number;
  readonly share: number;
  readonly shareAYearOn: number;
  readonly obligation: number;
  readonly serviceCost: number;
}

/** The member at one whole age, and with one s. */
export interface Ias19Career {
  readonly age: number;
  readonly retirementAge: number;
  /** In the member's result. */
  readonly weight: number;
  /** n */
  readonly service: number;
  /** The amounts at the start of each year, and at the end of the last. */
  readonly years: readonly (CareerAmounts & { readonly year: number; readonly creditRate: number })[];
  readonly events: readonly Ias19Event[];
  readonly obligation: number;
  readonly serviceCost: number;
  readonly employeeContributions: number;
}

export interface Ias19Explanation {
  readonly member: Member;
  readonly careers: readonly Ias19Career[];
  /** The part that is valued as in the statutory valuation, at the net rate: pensions in payment and their reversions. */
  readonly inPayment: number;
  /** The least obligation, where the outlook sets a floor. */
  readonly floor?: number;
  readonly result: Ias19Result;
}

const CHANCES = { leaving: "leaves", death: "dies", disability: "becomesDisabled" } as const;

function yearsOf(
  all: AllGenerations,
  { outlook }: Ias19Assumptions,
  employee: Employee,
  count: number,
  isActive: boolean,
) {
  const { salary, savings, bvgSavings, bvgSalary, disabilityPension, oldAgePension } = employee;
  let amounts: CareerAmounts = { salary, savings, bvgSavings, bvgSalary, disabilityPension, oldAgePension };
  const assumed = isActive ? outlook : { ...outlook, salaryGrowth: 0 };
  return Array.from({ length: count + 1 }, (_, year) => {
    const ofYear = { amounts, growth: careerGrowth(all.assumptions, assumed, employee.creditAge + year) };
    amounts = amountsAYearOn(amounts, ofYear.growth);
    return ofYear;
  });
}

function eventsOf(
  assumptions: Ias19Assumptions,
  prospects: Prospects,
  years: ReturnType<typeof yearsOf>,
  service: number,
  isActive: boolean,
): Ias19Event[] {
  const rules = shareRulesOf(prospects.life.all.plan, assumptions.outlook);
  const termOf = (term: Omit<Ias19Event, "discount" | "share" | "shareAYearOn" | "obligation" | "serviceCost">) => {
    const { event, time, chance, balance, value } = term;
    const shareAfter = (year: number) => {
      if (time <= year || !isActive) return 1;
      const accrued = years[year].amounts.savings * (1 + years[0].growth.interest) ** (time - year);
      const rule = event === "leaving" ? rules.leaving : rules.benefits;
      return earnedShare(rule, accrued, balance, (service + year) / (service + time));
    };
    const [discount, share, shareAYearOn] = [discountFactor(assumptions.discount, time), shareAfter(0), shareAfter(1)];
    const whole = chance * value * discount;
    const serviceCost = (whole * (shareAYearOn - share)) / discountFactor(assumptions.discount, 1);
    return { ...term, discount, share, shareAYearOn, obligation: whole * share, serviceCost };
  };
  const atMidYear = prospects.years.flatMap(({ age, inService, chances, events }, year) => {
    const { amounts, growth } = years[year];
    const balance = midYearSavings(amounts, growth);
    return MID_YEAR_EVENTS.map((event) => {
      const [chance, value] = [inService * chances[CHANCES[event]], valueOfEvent(events[event], amounts, balance)];
      return termOf({ event, time: year + 0.5, age: age + 0.5, chance, balance, factors: events[event], value });
    });
  });
  const retirements = prospects.retirements.map(({ time, age, chance, terms }) => {
    const { savings, bvgSavings } = years[time].amounts;
    const accounts = [savings, bvgSavings, years[Math.max(0, time - 1)].amounts.oldAgePension] as const;
    const retirement = { ...terms, pension: retirementPension(terms, ...accounts) };
    const value = valueOfRetirement(terms, ...accounts);
    return termOf({ event: "retirement", time, age, chance, balance: savings, retirement, value });
  });
  return [...atMidYear, ...retirements].filter(({ chance }) => chance > 0).sort((a, b) => a.time - b.time);
}

function careersOf(
  assumptions: Ias19Assumptions,
  all: AllGenerations,
  { cells, cellCount, weights, share, valuationYear, plan }: Placement,
  employee: Employee,
): Ias19Career[] {
  return Array.from(cells.subarray(0, cellCount)).flatMap((key, index) => {
    const cell = unpackCell(key, valuationYear);
    if (cell.kind === "account") return [];
    const isActive = cell.kind === "active";
    const prospects = prospectsOf(all, assumptions.outlook, cell);
    const years = yearsOf(all, assumptions, employee, prospects.retirements.at(-1)?.time ?? 0, isActive);
    const events = eventsOf(assumptions, prospects, years, employee.service, isActive);
    const rate = employeeCreditRates(plan)(employee.creditAge) + (plan.riskContributions?.employee ?? 0);
    const stays = prospects.years[0]?.chances.stays;
    return {
      age: cell.age,
      retirementAge: prospects.life.retirementAge,
      weight: share * weights[index],
      service: employee.service,
      years: years.map(({ amounts, growth }, k) => ({
        year: valuationYear + k,
        creditRate: growth.creditRate,
        ...amounts,
      })),
      events,
      obligation: events.reduce((sum, { obligation }) => sum + obligation, 0),
      serviceCost: events.reduce((sum, { serviceCost }) => sum + serviceCost, 0),
      employeeContributions: stays === undefined ? 0 : (employee.salary * rate * (1 + stays)) / 2,
    };
  });
}

/** The result comes from the code that values a fund. The events are the same sum, written out with the plain career step. */
export function explainIas19(member: Member, assumptions: Ias19Assumptions): Ias19Explanation {
  const valuer = new Ias19Valuer({ assumptions, scenarios: [] });
  const { members, results } = valuer.valueList([member]);
  const { placement, table } = valuer.statutory[members.plan[0]];
  const reserve = resultAt({ ...results, centimes: valuer.reserve }, 0);
  const isActive = member.status === "active";
  const hasCareer = isActive || isBeforeRetirement(members, 0, placement);
  const employee = new Employee(placement.plan, assumptions.law, instantOfDate(assumptions.date));
  const careers = (hasCareer ? [placement, placement.second] : []).flatMap((each) => {
    if (each === undefined) return [];
    employee.read(members, 0, each);
    return careersOf(assumptions, table.generations, each, employee);
  });
  // A disabled woman between 64 and her own age is partly valued at the savings that she is about to convert.
  const atFaceValue = hasCareer ? (1 - careers.reduce((sum, { weight }) => sum + weight, 0)) * employee.savings : 0;
  return {
    member,
    careers,
    inPayment: isActive ? 0 : toCentime(reserve.reserve - (hasCareer ? reserve.oldAge - atFaceValue : 0)),
    floor: isActive && assumptions.outlook.floor ? owedOnLeavingTo(members, 0) : undefined,
    result: ias19ResultAt(results, 0),
  };
}

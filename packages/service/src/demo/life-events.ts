import {
  type Assumptions,
  ageInMonths,
  BVG_PLAN,
  conversionAt,
  creditRates,
  GenerationRates,
  instantOfDate,
  type Member,
  ownRetirementAge,
  type Plan,
  parseIsoDate,
  pensionOf,
  type Random,
  yearOf,
} from "@barwert/core";

const YEARLY_LEAVERS = 0.09;
const YEARLY_SALARY_RISE = 0.014;
const LUMP_SUM_SHARE = 0.3;

/** What becomes of one invented member between two dates, at most a year apart: nobody, the same member, or a survivor. */
export function livedOn(member: Member, assumptions: Assumptions, date: string, random: Random): Member[] {
  const [plan] = assumptions.plans;
  const birthDate = parseIsoDate(member.birthDate);
  const years = (instantOfDate(date) - instantOfDate(assumptions.date)) / 12;
  const exactAge = ageInMonths(birthDate, instantOfDate(date)) / 12;
  const age = Math.floor(exactAge);
  const happens = (yearlyChance: number) => random.uniform() < years * yearlyChance;
  const { status, pension = 0, salary = 0, savings = 0, bvgSavings = 0, bvgSalary = 0 } = member;
  const start = { pensionStart: `${date.slice(0, 8)}01` };
  if (status === "orphan" || status === "child") return age < plan.children.listedEndAge ? [member] : [];
  if (status === "bridging") return (member.pensionEnd ?? date) > date ? [member] : [];

  const rates = new GenerationRates(assumptions, member.sex, yearOf(birthDate));
  const rateAge = Math.max(rates.firstAge, age - 1);
  if (status !== "active" && happens(rates.death(status === "survivor" ? "q_survivor" : "q", rateAge))) {
    if (member.spouseBirthDate === undefined) return [];
    const spouse = {
      id: `${member.id}-S`,
      sex: member.sex === "m" ? "f" : "m",
      birthDate: member.spouseBirthDate,
      group: member.group,
    } as const;
    return [{ ...spouse, ...start, status: "survivor", pension: Math.round(plan.spouse.rate * pension) }];
  }
  if (status !== "active" && status !== "disabled") return [member];

  const grown = (account: number, onSalary: number, rules: Plan) =>
    Math.round(account * (1 + years * rules.savingsInterest) + years * onSalary * creditRates(rules)(age));
  const accounts = { savings: grown(savings, salary, plan), bvgSavings: grown(bvgSavings, bvgSalary, BVG_PLAN) };
  if (exactAge >= ownRetirementAge(plan, member.sex, yearOf(birthDate))) {
    if (random.uniform() < LUMP_SUM_SHARE) return [];
    const { id, sex, group } = member;
    const terms = conversionAt(plan, sex, yearOf(birthDate), age);
    const oldAge = Math.round(pensionOf(terms, accounts.savings, accounts.bvgSavings));
    return [{ id, sex, birthDate: member.birthDate, group, ...start, status: "retired", pension: oldAge }];
  }
  if (status === "disabled") return [{ ...member, ...accounts }];
  if (happens(rates.rate("incidence", rateAge)))
    return [
      {
        ...member,
        ...accounts,
        ...start,
        status: "disabled",
        pension: Math.round((plan.disability.rate ?? 0) * salary),
      },
    ];
  return happens(YEARLY_LEAVERS)
    ? []
    : [{ ...member, ...accounts, salary: Math.round(salary * (1 + years * YEARLY_SALARY_RISE)) }];
}

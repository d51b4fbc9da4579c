import {
  type Assumptions,
  ageInMonths,
  creditRates,
  GenerationRates,
  instantOf,
  type Member,
  parseIsoDate,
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
  const years = (instantOf(parseIsoDate(date)) - instantOf(parseIsoDate(assumptions.date))) / 12;
  const age = Math.floor(ageInMonths(birthDate, instantOf(parseIsoDate(date))) / 12);
  const happens = (yearlyChance: number) => random.uniform() < years * yearlyChance;
  const { status, pension = 0, salary = 0, savings = 0 } = member;
  const start = { pensionStart: `${date.slice(0, 8)}01` };
  if (status === "orphan" || status === "child") return age < plan.children.listedEndAge ? [member] : [];
  if (status === "bridging") return (member.pensionEnd ?? date) > date ? [member] : [];

  const rates = new GenerationRates(assumptions, member.sex, yearOf(birthDate));
  const rateAge = Math.max(rates.firstAge, age - 1);
  if (status !== "active") {
    if (!happens(rates.death(status === "survivor" ? "q_survivor" : "q", rateAge))) return [member];
    if (member.spouseBirthDate === undefined) return [];
    const spouse = {
      id: `${member.id}-S`,
      sex: member.sex === "m" ? "f" : "m",
      birthDate: member.spouseBirthDate,
      group: member.group,
    } as const;
    return [{ ...spouse, ...start, status: "survivor", pension: Math.round(plan.spouse.rate * pension) }];
  }

  const grown = Math.round(savings * (1 + years * plan.savingsInterest) + years * salary * creditRates(plan)(age));
  if (age >= plan.retirementAge[member.sex]) {
    return random.uniform() < LUMP_SUM_SHARE
      ? []
      : [{ ...member, ...start, status: "retired", pension: Math.round(plan.conversionRate * grown) }];
  }
  if (happens(rates.rate("incidence", rateAge)))
    return [{ ...member, ...start, status: "disabled", pension: Math.round(0.4 * salary) }];
  return happens(YEARLY_LEAVERS)
    ? []
    : [{ ...member, savings: grown, salary: Math.round(salary * (1 + years * YEARLY_SALARY_RISE)) }];
}

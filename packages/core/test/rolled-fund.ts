import { explainMember, GenerationRates, Random, transitionsOf } from "../src/index.ts";

const birthYearOf = (member) => Number(member.birthDate.slice(0, 4));

/**
 * A savings-plan fund a year on from the end of 2025, with its events drawn on its own basis.
 * It shares no code with the analysis of change, only the rates.
 */
export function rolledFund(members, assumptions, seed) {
  const random = new Random(seed);
  const [plan] = assumptions.plans;
  const creditAt = (age) => Object.entries(plan.credits).findLast(([from]) => Number(from) <= age)?.[1] ?? 0;
  const drawAge = (age) => Math.floor(age) + Number(random.uniform() < age % 1);

  function dependantsOf(member, rates, age, pension) {
    const left = [];
    const spouseAge = rates.rate("spouse_age", age);
    const share = spouseAge < plan.spouse.minAge ? rates.rate("has_children", age) : 1;
    const start = { pensionStart: "2026-07-01" };
    if (random.uniform() < rates.rate("married", age) * share) {
      // Aged y at the death, so y + ½ at the year's end.
      const birthDate = `${2026 - drawAge(spouseAge)}-06-15`;
      left.push({
        ...start,
        id: `${member.id}-w`,
        status: "survivor",
        sex: member.sex === "m" ? "f" : "m",
        birthDate,
        pension: plan.spouse.rate * pension,
      });
    }
    if (member.status === "active" && rates.rate("children", age) > 0) {
      // Listed children run to a later end age than the basis's, so the orphan is made older by the difference.
      const childAge = drawAge(rates.rate("child_age", age)) + plan.children.listedEndAge - plan.children.endAge;
      left.push({
        ...start,
        id: `${member.id}-o`,
        status: "orphan",
        sex: "f",
        birthDate: `${2026 - childAge}-06-15`,
        pension: plan.children.orphanRate * pension * rates.rate("children", age),
      });
    }
    return left;
  }

  return members.flatMap((member) => {
    if (["orphan", "child", "bridging"].includes(member.status)) return [member];
    const rates = new GenerationRates(assumptions, member.sex, birthYearOf(member));
    const months = 12 * (2026 - birthYearOf(member)) - Number(member.birthDate.slice(5, 7));
    const age = drawAge(months / 12);
    const luck = random.uniform();
    const isWorking = age < plan.retirementAge[member.sex];
    if (member.status === "survivor") return luck < rates.death("q_survivor", age) ? [] : [member];
    if (member.status === "divorce") return luck < rates.death("q", age) ? [] : [member];
    if (member.status === "retired")
      return luck < rates.death("q", age) ? dependantsOf(member, rates, age, member.pension) : [member];

    const year = isWorking ? transitionsOf(rates.rational(age)) : undefined;
    if (member.status === "disabled") {
      const death = rates.death(isWorking ? "q_disabled" : "q", age);
      if (luck < death) return dependantsOf(member, rates, age, member.pension);
      return luck < death + (year?.reactivates ?? 0) ? [{ ...member, status: "active", pension: undefined }] : [member];
    }
    const death = year?.activeDies ?? rates.death("q", age);
    if (luck < death + (year?.becomesDisabled ?? 0)) {
      const { pension } = explainMember(member, assumptions).amounts;
      return luck < death
        ? dependantsOf(member, rates, age, pension)
        : [{ ...member, status: "disabled", pension, pensionStart: "2026-07-01" }];
    }
    const monthsOfWork = Math.min(12, 12 * plan.retirementAge[member.sex] - months);
    const savings =
      member.savings * (1 + plan.savingsInterest) +
      (member.salary * creditAt(2026 - birthYearOf(member)) * monthsOfWork) / 12;
    return [{ ...member, savings }];
  });
}

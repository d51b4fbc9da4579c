// A fund lives through a year at random, member by member, with none of the career step's code.
import { expect, test } from "vitest";
import { GenerationRates } from "../src/basis/generation-rates.ts";
import { Random } from "../src/fund/simulation/random.ts";
import { FLOW_KEYS, Ias19Valuer, settle, yearAccounts } from "../src/index.ts";
import { ias19Under, summaryOf } from "./ias19-support.ts";
import { SWISS_OPEN } from "./support.ts";

const [GROWTH, CREDITED, INCREASE, LUMP_SUM, CONVERSION, DISABILITY, SPOUSE] = [
  0.015, 0.02, 0.005, 0.4, 0.055, 0.4, 0.6,
];
const RETIRING = { 62: 0.2, 64: 0.3 };
const turnoverAt = (age) => (age < 45 ? 0.15 : 0.05);
const creditAt = (age) => (age < 45 ? 0.1 : 0.2);
const RULES = {
  ...{ credits: { 18: 0.1, 45: 0.2 }, conversionRate: CONVERSION, disability: { rate: DISABILITY } },
  ...{ spouse: { rate: SPOUSE, minAge: 0 }, children: { orphanRate: 0, childRate: 0 } },
};
const OUTLOOK = {
  ...{ salaryGrowth: GROWTH, creditedInterest: CREDITED, pensionIncrease: INCREASE, lumpSumShare: LUMP_SUM },
  ...{ turnover: { 0: 0.15, 45: 0.05 }, retirement: RETIRING },
};

/** All are of a whole age, from 25 to 84. */
const FUND = Array.from({ length: 1200 }, (_, index) => {
  const age = 25 + (index % 60);
  const person = { id: String(index), sex: index % 7 < 4 ? "m" : "f", birthDate: `${2025 - age}-12-15` };
  if (age >= 65) return { ...person, status: "retired", pension: 20_000 };
  const entryDate = `${2025 - (index % 11) * Math.floor((age - 20) / 11)}-07-01`;
  return { ...person, status: "active", salary: 60_000 + 500 * age, savings: (age - 24) * 9000, entryDate };
});

const known = new Map();
function ratesOf({ sex, birthDate }) {
  if (!known.has(sex + birthDate))
    known.set(sex + birthDate, new GenerationRates({ basis: SWISS_OPEN }, sex, Number(birthDate.slice(0, 4))));
  return known.get(sex + birthDate);
}

function liveAYear(random, credited) {
  const year = { members: [], benefitsPaid: 0, employeeContributions: 0 };
  const startAtMidYear = (member, pension) => {
    year.benefitsPaid += pension / 2;
    year.members.push({ ...member, pension: pension * Math.sqrt(1 + INCREASE) });
  };
  function die(member, age, pension) {
    if (random.uniform() >= ratesOf(member).rate("married", age)) return;
    const born = 2026 - Math.floor(ratesOf(member).rate("spouse_age", age) + random.uniform());
    const spouse = { id: member.id, sex: member.sex === "m" ? "f" : "m", birthDate: `${born}-06-15` };
    startAtMidYear({ ...spouse, status: "survivor" }, SPOUSE * pension);
  }
  for (const member of FUND) {
    const { salary, savings, pension, ...person } = member;
    const age = 2025 - ratesOf(member).birthYear;
    if (member.status === "retired") {
      const lives = random.uniform() >= ratesOf(member).death("q", age);
      year.benefitsPaid += pension * (13 / 24 + (lives ? (11 / 24) * (1 + INCREASE) : 0));
      if (lives) year.members.push({ ...member, pension: pension * (1 + INCREASE) });
      else die(member, age, pension * Math.sqrt(1 + INCREASE));
      continue;
    }
    // Each cause strikes at its own time, and the first one counts.
    const { activeDeath, incidence } = ratesOf(member).practical(age);
    const [death, disablement, leaving] = [activeDeath, incidence, turnoverAt(age)].map(
      (rate) => random.uniform() / rate,
    );
    const first = Math.min(death, disablement, leaving, 1);
    const credit = salary * creditAt(age + 1);
    const closing = savings * (1 + credited) + credit;
    year.employeeContributions += first < 1 ? credit / 4 : credit / 2;
    if (first === death) die(member, age, DISABILITY * salary);
    else if (first === disablement) startAtMidYear({ ...person, status: "disabled" }, DISABILITY * salary);
    else if (first === leaving) year.benefitsPaid += savings * Math.sqrt(1 + credited) + credit / 2;
    else if (random.uniform() < (age === 64 ? 1 : (RETIRING[age + 1] ?? 0))) {
      year.benefitsPaid += LUMP_SUM * closing;
      year.members.push({ ...person, status: "retired", pension: (1 - LUMP_SUM) * CONVERSION * closing });
    } else year.members.push({ ...member, salary: salary * (1 + GROWTH), savings: closing });
  }
  return year;
}

test.each(["straight-line", "formula"])(
  "on its own assumptions a fund has no experience result, by %s",
  (attribution) => {
    const assumptions = ias19Under(RULES, { ...OUTLOOK, attribution });
    const opening = summaryOf(FUND, assumptions);
    const valuer = new Ias19Valuer({ assumptions: { ...assumptions, date: "2026-12-31" }, scenarios: [] });

    /** The mean experience and its standard error, as shares of the obligation. */
    function experienceOf(years, credited) {
      const results = Array.from({ length: years }, (_, seed) => {
        const { members, ...paid } = liveAYear(new Random(seed), credited);
        const dbo = valuer
          .valueList(members)
          .results.centimes.reduce((sum, each, at) => (at % 3 ? sum : sum + each / 100), 0);
        const others = {
          openingAssets: 0,
          closingAssets: 0,
          employerContributions: 0,
          transfersIn: 0,
          administration: 0,
        };
        const changes = { demographic: 0, financial: 0, pastServiceCost: 0 };
        const flows = settle(FLOW_KEYS, { ...others, ...paid });
        return yearAccounts(opening, { ...opening, dbo }, changes, flows).obligation.experience / opening.dbo;
      });
      const mean = results.reduce((sum, result) => sum + result) / years;
      return {
        mean,
        error: Math.sqrt(results.reduce((sum, result) => sum + (result - mean) ** 2, 0) / (years - 1) / years),
      };
    }

    const { mean, error } = experienceOf(120, CREDITED);
    expect(error).toBeLessThan(0.0006);
    expect(Math.abs(mean)).toBeLessThan(3 * error);
    // The test can tell: one point more on the savings is a loss.
    const generous = experienceOf(30, CREDITED + 0.01);
    expect(generous.mean).toBeGreaterThan(3 * generous.error);
  },
);

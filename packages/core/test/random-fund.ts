// A fund's years, member by member and at random. It shares nothing with the forecast but the rates of the basis,
// and hands its closing members to the ordinary valuation.
import { GenerationRates, resultAt, Valuer } from "../src/index.ts";

const RETIREMENT_AGE = 65;
const LEGAL_CREDITS = { 25: 0.07, 35: 0.1, 45: 0.15, 55: 0.18 };
const [ALPHA, BETA] = [13 / 24, 11 / 24];

const knownBands = new Map();

function inBand(bands, age) {
  if (!knownBands.has(bands)) {
    const byAge = [bands[0] ?? 0];
    for (let at = 1; at <= 120; at++) byAge.push(bands[at] ?? byAge[at - 1]);
    knownBands.set(bands, byAge);
  }
  return knownBands.get(bands)[age];
}

/** All members have one shape, since copying objects of many shapes would take most of the test's time. */
function changed(member, changes) {
  const { status, sex, born, salary, savings, bvgSalary, bvgSavings, pension, isHalfAYearOlder } = member;
  return Object.assign(
    { status, sex, born, salary, savings, bvgSalary, bvgSavings, pension, isHalfAYearOlder },
    changes,
  );
}

/** Members are born in December, so their ages are whole at a year's end. Only a new widow's is half a year more. */
export class RandomFund {
  private readonly rates = new Map();
  private readonly setting;
  private valuer;

  constructor(setting) {
    this.setting = setting;
  }

  roll(members, assets, years, random) {
    const { assumptions, outlook } = this.setting;
    const young = members.filter(({ status, born }) => status === "active" && 2025 - born < 45);
    const activesIn = (list) => list.filter(({ status }) => status === "active").length;
    let [list, held] = [members, assets];
    for (let year = 2026; year < 2026 + years; year++) {
      const cash = { start: 0, middle: -outlook.costs, end: 0 };
      list = list.flatMap((member) => this[member.status](member, year, cash, random));
      const rise = (1 + outlook.salaryGrowth) ** (year - 2025);
      const wanted = activesIn(members) * (1 + outlook.headCount) ** (year - 2025) - activesIn(list);
      for (let entrant = Math.floor(wanted + random.uniform()); entrant > 0; entrant--) {
        const model = young[Math.floor(random.uniform() * young.length)];
        const amounts = ["salary", "savings", "bvgSalary", "bvgSavings"].map((key) => [key, rise * model[key]]);
        list.push({ ...model, ...Object.fromEntries(amounts), born: model.born + year - 2025 });
        cash.end += rise * model.savings;
      }
      held = (held + cash.start) * (1 + outlook.return) + cash.middle * Math.sqrt(1 + outlook.return) + cash.end;
    }
    this.valuer ??= new Valuer({ ...assumptions, date: `${2025 + years}-12-31` });
    const { results } = this.valuer.valueList(list.map(rowOf));
    const sum = (isActive, amountOf) =>
      list.reduce(
        (total, member, at) => total + ((member.status === "active") === isActive ? amountOf(member, at) : 0),
        0,
      );
    const [activeCapital, pensionerCapital] = [true, false].map((side) =>
      sum(side, (_, at) => resultAt(results, at).reserve),
    );
    return {
      pensioners: sum(false, () => 1),
      salaries: sum(true, ({ salary }) => salary),
      activeCapital,
      pensionerCapital,
      availableAssets: held,
      surplus: held - activeCapital - pensionerCapital,
    };
  }

  private ratesOf({ sex, born }) {
    const key = sex === "m" ? born : -born;
    if (!this.rates.has(key)) this.rates.set(key, new GenerationRates(this.setting.assumptions, sex, born));
    return this.rates.get(key);
  }

  /** The three decrements each strike at a uniform moment, and the first counts. */
  private active(member, year, cash, random) {
    const { plan, outlook } = this.setting;
    const { salary, savings, born } = member;
    const age = year - 1 - born;
    const { activeDeath, incidence } = this.ratesOf(member).practical(age);
    const moments = [activeDeath, incidence, inBand(outlook.turnover, age)].map((rate) => random.uniform() / rate);
    const event = Math.min(...moments) < 1 ? moments.indexOf(Math.min(...moments)) : undefined;
    const [credit, j] = [salary * inBand(plan.credits, year - born), outlook.creditedInterest];
    const bvgSavings = member.bvgSavings * 1.0125 + member.bvgSalary * inBand(LEGAL_CREDITS, year - born);
    cash.middle += plan.riskContributions.employer * salary * (event === undefined ? 1 : 0.5);
    if (event === undefined) {
      cash.end += credit;
      const rise = 1 + outlook.salaryGrowth;
      const next = changed(member, {
        savings: savings * (1 + j) + credit,
        bvgSavings,
        salary: salary * rise,
        bvgSalary: member.bvgSalary * rise,
      });
      const retires = age + 1 === RETIREMENT_AGE || random.uniform() < (outlook.retirement[age + 1] ?? 0);
      return [retires ? this.retire(next, age + 1, cash) : next];
    }
    const atMidYear = savings * Math.sqrt(1 + j) + credit / 2;
    const pension = plan.disability.rate * salary;
    cash.middle += credit / 2;
    if (event === 2) {
      cash.middle -= atMidYear;
      return [];
    }
    if (event === 0) {
      cash.middle -= plan.deathCapital.ofSavings * atMidYear;
      return this.widow(member, age, "married", pension, cash, random);
    }
    cash.middle -= pension / 2;
    const disabled = changed(member, { status: "disabled", pension, bvgSavings, savings: savings * (1 + j) + credit });
    return [this.atYearEnd(disabled, age + 1, cash)];
  }

  private retire({ sex, born, savings, bvgSavings }, age, cash) {
    const { plan, outlook } = this.setting;
    const rateAt = (at) =>
      plan.conversionRate[60] + ((at - 60) / 5) * (plan.conversionRate[65] - plan.conversionRate[60]);
    const pension = Math.max(rateAt(age) * savings, (0.068 * bvgSavings * rateAt(age)) / rateAt(RETIREMENT_AGE));
    cash.end -= outlook.lumpSumShare * savings;
    return { status: "retired", sex, born, pension: (1 - outlook.lumpSumShare) * pension };
  }

  private atYearEnd(disabled, age, cash) {
    const isOver = this.setting.plan.disability.term === "temporary" && age === RETIREMENT_AGE;
    return isOver ? this.retire(disabled, age, cash) : disabled;
  }

  /** Pays the year's pension, and says whether the member lives to its end. */
  private survives({ pension }, leaves, cash, random) {
    const lives = random.uniform() >= leaves;
    cash.start -= ALPHA * pension;
    if (lives) cash.end -= BETA * pension;
    return lives;
  }

  private raised(member) {
    return changed(member, { pension: member.pension * (1 + this.setting.outlook.pensionIncrease) });
  }

  private retired(member, year, cash, random) {
    const age = year - 1 - member.born;
    if (this.survives(member, this.ratesOf(member).death("q", age), cash, random)) return [this.raised(member)];
    return this.widow(member, age, "married", member.pension, cash, random).map((widow) => this.raised(widow));
  }

  private disabled(member, year, cash, random) {
    const { plan, outlook } = this.setting;
    const age = year - 1 - member.born;
    if (age >= RETIREMENT_AGE) return this.retired(member, year, cash, random);
    if (!this.survives(member, this.ratesOf(member).death("q_disabled", age), cash, random))
      return this.widow(member, age, "married_disabled", member.pension, cash, random).map((widow) =>
        this.raised(widow),
      );
    const waived = member.salary * inBand(plan.credits, age);
    const savings = (member.savings + ALPHA * waived) * (1 + outlook.creditedInterest) + BETA * waived;
    const bvgSavings = member.bvgSavings * 1.0125 + member.bvgSalary * inBand(LEGAL_CREDITS, year - member.born);
    return [this.atYearEnd(changed(this.raised(member), { savings, bvgSavings }), age + 1, cash)];
  }

  private survivor(member, year, cash, random) {
    const rates = this.ratesOf(member);
    const staysAt = (age) => (1 - rates.death("q_survivor", age)) * (1 - rates.rate("remarriage", age));
    const age = year - 1 - member.born;
    const stays = member.isHalfAYearOlder ? (staysAt(age) + staysAt(age + 1)) / 2 : staysAt(age);
    return this.survives(member, 1 - stays, cash, random) ? [this.raised(member)] : [];
  }

  private widow(member, age, column, insured, cash, random) {
    const rates = this.ratesOf(member);
    if (random.uniform() >= rates.rate(column, age)) return [];
    const pension = this.setting.plan.spouse.rate * insured;
    const spouseAge = Math.floor(rates.rate("spouse_age", age) + random.uniform());
    const widow = {
      status: "survivor",
      sex: member.sex === "m" ? "f" : "m",
      born: member.born + age + 1 - spouseAge,
      pension,
      isHalfAYearOlder: true,
    };
    const lives = random.uniform() >= this.ratesOf(widow).death("q_survivor", spouseAge) / 2;
    cash.middle -= lives ? pension / 2 : pension / 4;
    return lives ? [widow] : [];
  }
}

export function rowOf({ status, sex, born, salary, savings, bvgSalary, bvgSavings, pension, isHalfAYearOlder }, index) {
  const birthDate = `${born}-${isHalfAYearOlder ? "06" : "12"}-15`;
  return { id: String(index), status, sex, birthDate, salary, savings, bvgSalary, bvgSavings, pension };
}

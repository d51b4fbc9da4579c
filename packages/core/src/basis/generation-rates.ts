import { finding } from "#problems";
import { practicalRates } from "../life/cohort.ts";
import type { IndependentRates } from "../life/transitions.ts";
import { unknowns } from "../life/unknowns.ts";
import { refuse } from "../problem.ts";
import type { Basis, DeathColumn, Sex, SexRates } from "./basis.ts";
import { deathColumn, type LivingColumn, livingColumn } from "./columns-by-name.ts";

/** How a basis is read. */
export interface Biometrics {
  readonly basis: Basis;
  /** Take this year's death rates at every age. Without it the valuation is generational. */
  readonly period?: number;
  /** Multiplies the four death rates; 1 unless given. */
  readonly mortalityFactor?: number;
  /** Multiplies the incidence of disability; 1 unless given. */
  readonly incidenceFactor?: number;
}

/** What stands in for a blank: a number, another column, or nothing. */
const WHERE_BLANK: Readonly<Record<LivingColumn, number | LivingColumn | undefined>> = {
  incidence: 0,
  reactivation: 0,
  remarriage: 0,
  married: 0,
  married_disabled: "married",
  spouse_age: undefined,
  has_children: 1,
  children: 0,
  children_disabled: "children",
  child_age: 0,
  turnover: 0,
};

function ratesOfSex(basis: Basis, sex: Sex): SexRates {
  return basis.rates[sex] ?? refuse(finding("sex-not-in-basis.rates", { basis: basis.name, sex }));
}

/** The rates that those of one sex and birth year meet, age by age. */
export class GenerationRates {
  readonly firstAge: number;
  readonly lastAge: number;
  readonly sex: Sex;
  readonly birthYear: number;
  private readonly biometrics: Biometrics;
  private readonly table: SexRates;
  private readonly deaths: Record<DeathColumn, number[]>;
  private netRates: ((age: number) => IndependentRates) | undefined;

  constructor(biometrics: Biometrics, sex: Sex, birthYear: number) {
    this.biometrics = biometrics;
    this.sex = sex;
    this.birthYear = birthYear;
    this.table = ratesOfSex(biometrics.basis, sex);
    this.firstAge = this.table.firstAge;
    this.lastAge = this.table.lastAge;
    const unknown = () => unknowns(this.lastAge);
    this.deaths = { q: unknown(), q_active: unknown(), q_disabled: unknown(), q_survivor: unknown() };
  }

  /** min(1, q·exp(−λ·(year − baseYear))), and 1 from the last age on. */
  death(column: DeathColumn, age: number): number {
    if (age >= this.lastAge) return 1;
    const known = deathColumn(this.deaths, column);
    if (!(known[age] >= 0)) known[age] = this.deathRate(column, age);
    return known[age];
  }

  rate(column: LivingColumn, age: number): number {
    const value = livingColumn(this.table.columns, column)[this.indexOf(age)];
    return Number.isNaN(value) ? this.standIn(column, age) : value;
  }

  rational(age: number): IndependentRates {
    return {
      activeDeath: this.death("q_active", age),
      disabledDeath: this.death("q_disabled", age),
      incidence: Math.min(1, (this.biometrics.incidenceFactor ?? 1) * this.rate("incidence", age)),
      reactivation: this.rate("reactivation", age),
    };
  }

  /** With the net incidence of this generation's rational cohort, started at the basis's first age. */
  practical(age: number): IndependentRates {
    this.indexOf(age);
    this.netRates ??= practicalRates(this.firstAge, (cohortAge) => this.rational(cohortAge));
    return this.netRates(age);
  }

  private standIn(column: LivingColumn, age: number): number {
    const standIn = livingColumn(WHERE_BLANK, column) ?? this.refuseBlank(column, age);
    return typeof standIn === "number" ? standIn : this.rate(standIn, age);
  }

  private deathRate(column: DeathColumn, age: number): number {
    const { period, mortalityFactor = 1 } = this.biometrics;
    const year = period ?? this.birthYear + age;
    let rate = this.projected(column, age, year);
    if (Number.isNaN(rate)) rate = this.projected("q", age, year);
    if (Number.isNaN(rate)) this.refuseBlank(column === "q" ? column : `${column} or q`, age);
    return Math.min(1, mortalityFactor * rate);
  }

  private projected(column: DeathColumn, age: number, year: number): number {
    const index = this.indexOf(age);
    const improvement = this.table.columns.improvement[index] || 0;
    const matrix = this.table.byYear?.[column];
    if (matrix !== undefined) {
      const nearest = Math.min(Math.max(year - matrix.firstYear, 0), matrix.years.length - 1);
      const rate = matrix.years[nearest][index];
      if (!Number.isNaN(rate)) return rate * Math.exp(-improvement * (year - matrix.firstYear - nearest));
    }
    const rate = deathColumn(this.table.columns, column)[index];
    return improvement === 0 ? rate : rate * Math.exp(-improvement * (year - (this.biometrics.basis.baseYear ?? year)));
  }

  private indexOf(age: number): number {
    return age >= this.firstAge ? Math.min(age, this.lastAge) - this.firstAge : this.refuseAge(age);
  }

  private refuseAge(age: number): never {
    return refuse(finding("rate-missing.belowFirstAge", { sex: this.sex, age, firstAge: this.firstAge }));
  }

  private refuseBlank(column: string, age: number): never {
    return refuse(finding("rate-missing.blankColumn", { column, sex: this.sex, age }));
  }
}

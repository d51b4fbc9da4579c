import { dayOf, daysInMonth, formatIsoDate, instantOfDate, type Month } from "../life/calendar.ts";
import type { Member, Status } from "../members/members.ts";
import { BVG_PLAN, creditRates } from "../plan/plan.ts";
import { Random } from "./simulation/random.ts";

interface Profile {
  readonly status: Status;
  readonly share: number;
  readonly women: number;
  /** The least, the commonest and the greatest age of a triangular distribution. */
  readonly ages: readonly [number, number, number];
  /** The ages between which the pension began. */
  readonly startAges: readonly [number, number];
  readonly medianPension: number;
}

/** Invented, to look like a mature Swiss fund. */
const PROFILES: readonly Profile[] = [
  { status: "active", share: 0.735, women: 0.45, ages: [18, 33, 64.9], startAges: [0, 0], medianPension: 0 },
  { status: "retired", share: 0.178, women: 0.41, ages: [61, 67, 99], startAges: [60, 65], medianPension: 25_000 },
  { status: "survivor", share: 0.038, women: 0.88, ages: [38, 84, 102], startAges: [36, 90], medianPension: 16_000 },
  { status: "disabled", share: 0.024, women: 0.47, ages: [25, 61, 64.9], startAges: [23, 62], medianPension: 17_000 },
  { status: "child", share: 0.012, women: 0.49, ages: [1, 18, 24.5], startAges: [0.5, 17], medianPension: 3_600 },
  { status: "orphan", share: 0.005, women: 0.49, ages: [1, 19, 24.5], startAges: [0.5, 17], medianPension: 4_400 },
  { status: "bridging", share: 0.005, women: 0.4, ages: [60, 64, 64.8], startAges: [59, 63], medianPension: 18_000 },
  { status: "divorce", share: 0.003, women: 0.9, ages: [60, 70, 90], startAges: [58, 75], medianPension: 11_000 },
];

const GROUPS = ["Zürich", "Zürich", "Zürich", "Bern", "Bern", "Genève", "Genève", "Basel", "Lugano"];
const creditAt = creditRates(BVG_PLAN);

function drawProfile(random: Random): Profile {
  let left = random.uniform();
  for (const profile of PROFILES) {
    left -= profile.share;
    if (left < 0) return profile;
  }
  return PROFILES[0];
}

function drawAge(random: Random, { status, ages: [least, commonest, greatest] }: Profile): number {
  // A workforce is spread more evenly than a triangle is.
  if (status === "active" && random.uniform() < 0.7) return random.between(least + 5, greatest);
  const u = random.uniform();
  const span = greatest - least;
  return u < (commonest - least) / span
    ? least + Math.sqrt(u * span * (commonest - least))
    : greatest - Math.sqrt((1 - u) * span * (greatest - commonest));
}

/** Log-normal about 1, cut off at three standard deviations. */
function drawSpread(random: Random, deviation: number): number {
  return Math.exp(deviation * Math.max(-3, Math.min(3, random.normal())));
}

/** @param position 0 for the month's first day, up to 1 for its last. */
function dateIn(month: Month, position: number): string {
  const [year, monthOfYear] = [Math.floor(month / 12), (month % 12) + 1];
  return formatIsoDate(dayOf(year, monthOfYear, Math.max(1, Math.ceil(position * daysInMonth(year, monthOfYear)))));
}

function drawAccount(random: Random, age: number): Pick<Member, "salary" | "savings"> {
  const salary = Math.round((26_000 + 1_300 * Math.min(age - 18, 30)) * drawSpread(random, 0.45));
  let share = 0;
  for (let past = 25; past < age; past++) share = share * 1.005 + Math.min(1, age - past) * creditAt(past);
  return { salary, savings: Math.round(20 * salary * share * drawSpread(random, 0.25)) / 20 };
}

function drawPension(random: Random, profile: Profile, birthMonth: Month, age: number): Partial<Member> {
  const [earliest, latest] = profile.startAges;
  const startAge = random.between(earliest, Math.min(latest, age));
  const pension = {
    pension: 12 * Math.round((profile.medianPension * drawSpread(random, 0.55)) / 12),
    pensionStart: dateIn(birthMonth + 1 + Math.floor(12 * startAge), 0),
  };
  if (profile.status === "bridging") return { ...pension, pensionEnd: dateIn(birthMonth + 12 * 65, 1) };
  return profile.status === "disabled" ? { ...pension, ...drawAccount(random, age) } : pension;
}

function drawSpouse(random: Random, isWoman: boolean, birthMonth: Month): Partial<Member> {
  if (random.uniform() > (isWoman ? 0.38 : 0.68)) return { married: false };
  const yearsYounger = (isWoman ? -2 : 3) + 8 * (random.uniform() - random.uniform());
  return { married: true, spouseBirthDate: dateIn(birthMonth + Math.round(12 * yearsYounger), random.uniform()) };
}

/** Near the law's highest coordinated salary of these years. */
const HIGHEST_BVG_SALARY = 64_000;
const INSURED_SHARE = 0.02;

function drawFurtherColumns(
  random: Random,
  { status, salary, savings }: Member,
  months: number,
  instant: Month,
): Partial<Member> {
  const insured = status === "active" ? {} : { insured: random.uniform() < INSURED_SHARE };
  if (salary === undefined || savings === undefined) return insured;
  const bvgSalary = Math.round(Math.min(HIGHEST_BVG_SALARY, salary * random.between(0.7, 1)));
  const monthsOfService = Math.floor(Math.min(months - 12 * 17, -12 * 9 * Math.log(1 - random.uniform())));
  return {
    ...insured,
    bvgSalary,
    bvgSavings: Math.round(savings * (bvgSalary / salary) * random.between(0.5, 0.85)),
    employment: random.uniform() < 0.65 ? 1 : Math.floor(random.between(4, 10)) / 10,
    entryDate: dateIn(instant - 1 - monthsOfService, 0),
  };
}

export interface SampleOptions {
  readonly seed: number;
  readonly date: string;
  /** Add the shadow account, the degree of employment, the entry date and the insurer's mark. No other column changes. */
  readonly allColumns?: boolean;
}

/** The members `from` to `end` (counted from 0) of an invented fund. A member depends on its number, not on the range. */
export function* sampleMembers(
  { seed, date, allColumns }: SampleOptions,
  from: number,
  end: number,
): Generator<Member> {
  const instant = instantOfDate(date);
  for (let index = from; index < end; index++) {
    const random = new Random(seed, index);
    const profile = drawProfile(random);
    const isWoman = random.uniform() < profile.women;
    const months = Math.floor(12 * drawAge(random, profile));
    const birthMonth = instant - 1 - months;
    const member: Member = {
      id: `M${String(index + 1).padStart(7, "0")}`,
      sex: isWoman ? "f" : "m",
      birthDate: dateIn(birthMonth, random.uniform()),
      status: profile.status,
      group: GROUPS[Math.floor(random.uniform() * GROUPS.length)],
      ...(profile.status === "active"
        ? drawAccount(random, months / 12)
        : drawPension(random, profile, birthMonth, months / 12)),
      ...(profile.status === "retired" && drawSpouse(random, isWoman, birthMonth)),
    };
    yield allColumns ? { ...member, ...drawFurtherColumns(random, member, months, instant) } : member;
  }
}

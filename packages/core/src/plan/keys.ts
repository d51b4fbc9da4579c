import { bands, francs, group, number, type PathOf, rate, settingsOf, text, whole, word } from "../settings.ts";

const retirementAge = whole(40, 80, { usual: 65 });

/** The keys of a plan file. The usual values are those of the legal minimum plan. */
export const PLAN_KEYS = {
  /** What a member file's `plan` column calls this plan. */
  name: text(),
  type: word(["savings", "defined-benefit"], { usual: "savings" }),
  /** Of a defined-benefit plan: the old-age pension as a share of the salary. */
  pensionRate: rate(0, 1),
  /** s, a whole age. */
  retirementAge: group({ m: retirementAge, f: retirementAge }),
  paymentsPerYear: whole(1, 365, { usual: 12 }),
  /** Each band's first age, and its credit as a share of the insured salary. */
  credits: bands(0, 1, { usual: { 25: 0.07, 35: 0.1, 45: 0.15, 55: 0.18 } }),
  savingsInterest: rate(-0.2, 0.2, { usual: 0.0125 }),
  conversionRate: rate(0, 0.2, { usual: 0.068 }),
  disability: group({
    term: word(["lifelong", "temporary"], { usual: "lifelong" }),
    /** The pension as a share of the salary. Without it, Art. 24 BVG or the old-age formula applies. */
    rate: rate(0, 1, { takesNull: true }),
  }),
  spouse: group({
    rate: rate(0, 1, { usual: 0.6 }),
    method: word(["collective", "individual"], { usual: "collective" }),
    /** A younger spouse with no child gets `lumpSumYears` yearly pensions, once. */
    minAge: number(0, 120, { usual: 45 }),
    lumpSumYears: number(0, 20, { usual: 3 }),
  }),
  children: group({
    orphanRate: rate(0, 1, { usual: 0.2 }),
    childRate: rate(0, 1, { usual: 0.2 }),
    /** The end age of the basis's average children. */
    endAge: whole(0, 30, { usual: 20 }),
    /** The end age of children who are rows of the member file. */
    listedEndAge: whole(0, 30, { usual: 25 }),
    ofPensioners: word(["listed", "collective"], { usual: "listed" }),
  }),
  /** Art. 36 BVG: a first rise after the waiting years, then one a year. */
  indexation: group({ rate: rate(0, 0.2, { usual: 0 }), waitingYears: whole(1, 50, { usual: 3 }) }),
  /** How a gross salary becomes the insured one. Whatever is left out is the BVG amount of the valuation year. */
  coordination: group({ entryThreshold: francs(), deduction: francs(), upperLimit: francs(), minimum: francs() }),
};

export type PlanPath = PathOf<typeof PLAN_KEYS>;

/** Every summary tells these in sentences of its own. */
const MAIN_RULES = /^(name|type|pensionRate|disability\.rate)$/;

/** The optional rules that a plan sets. A summary and a report list them one to a line, so that none can go unstated. */
export function furtherRules(plan: object) {
  return settingsOf(PLAN_KEYS, plan).filter(
    ({ path, setting, value }) => value !== undefined && setting.usual === undefined && !MAIN_RULES.test(path),
  );
}

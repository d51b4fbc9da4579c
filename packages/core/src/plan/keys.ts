import {
  bands,
  conversion,
  flag,
  francs,
  group,
  groupOr,
  number,
  type PathOf,
  rate,
  settingsOf,
  text,
  whole,
  word,
} from "../settings.ts";

const retirementAge = whole(40, 80, { usual: 65 });

/** The keys of a plan file. The usual values are those of the legal minimum plan. */
export const PLAN_KEYS = {
  /** What a member file's `plan` column calls this plan. */
  name: text(),
  type: word(["savings", "defined-benefit"], { usual: "savings" }),
  /** Of a defined-benefit plan: the old-age pension as a share of the salary. */
  pensionRate: rate(0, 1),
  /** s, a whole age. With "ahv" it is 65, and women born up to 1963 have their transitional reference age. */
  retirementAge: groupOr("ahv", { m: retirementAge, f: retirementAge }),
  paymentsPerYear: whole(1, 365, { usual: 12 }),
  /** Each band's first age, and its credit as a share of the insured salary. */
  credits: bands(0, 1, { usual: { 25: 0.07, 35: 0.1, 45: 0.15, 55: 0.18 } }),
  /** The part of the credits that the member pays; half of them unless given. */
  employeeCredits: bands(0, 1),
  savingsInterest: rate(-0.2, 0.2, { usual: 0.0125 }),
  conversionRate: conversion(0, 0.2, { usual: 0.068 }),
  /** The BVG shadow account, `bvg_savings`. */
  mandatory: group({
    /** The legal minimum of the valuation year, unless given. */
    interest: rate(-0.2, 0.2),
    /** Given, it makes the plan a split one: the shadow account is converted at this rate. */
    conversionRate: conversion(0, 0.2),
  }),
  disability: group({
    term: word(["lifelong", "temporary"], { usual: "lifelong" }),
    /** The pension as a share of the salary. Without it, Art. 24 BVG or the old-age formula applies. */
    rate: rate(0, 1, { takesNull: true }),
    /** With no `rate`, the savings are projected to s at this interest. Art. 24 BVG has none. */
    projectionInterest: rate(-0.2, 0.2),
    /** The pension from the formula is at most this share of the salary. */
    cap: rate(0, 2),
  }),
  spouse: group({
    rate: rate(0, 1, { usual: 0.6 }),
    method: word(["collective", "individual"], { usual: "collective" }),
    /** A younger spouse with no child gets `lumpSumYears` yearly pensions, once. */
    minAge: number(0, 120, { usual: 45 }),
    lumpSumYears: number(0, 20, { usual: 3 }),
    /** When an active dies below s, the pension is this share of the salary, in place of `rate` times Pd. */
    ofSalary: rate(0, 1),
  }),
  children: group({
    orphanRate: rate(0, 1, { usual: 0.2 }),
    childRate: rate(0, 1, { usual: 0.2 }),
    /** The end age of the basis's average children. */
    endAge: whole(0, 30, { usual: 20 }),
    /** The end age of children who are rows of the member file. */
    listedEndAge: whole(0, 30, { usual: 25 }),
    ofPensioners: word(["listed", "collective"], { usual: "listed" }),
    /** Likewise for each orphan. */
    ofSalary: rate(0, 1),
  }),
  /** A lump sum when an active dies. It is part of the risk premium, and has no present value of its own. */
  deathCapital: group({ ofSavings: rate(0, 3), ofSalary: rate(0, 20), when: word(["always", "no-spouse"]) }),
  /** Shares of the salary, for risks and costs. */
  riskContributions: group({ employee: rate(0, 0.5), employer: rate(0, 0.5) }),
  /** Art. 36 BVG: a first rise after the waiting years, then one a year. */
  indexation: group({ rate: rate(0, 0.2, { usual: 0 }), waitingYears: whole(1, 50, { usual: 3 }) }),
  /** How a gross salary becomes the insured one. Whatever is left out is the BVG amount of the valuation year. */
  coordination: group({
    entryThreshold: francs(),
    deduction: francs(),
    upperLimit: francs({ keepsNull: true }),
    minimum: francs(),
    /** The deduction is this share of the gross salary, and at most `deduction`. */
    deductionRate: rate(0, 1),
    /** Coordinate the full-time salary, and then scale it by the degree of employment. */
    byEmployment: flag(),
  }),
  /** The legal amounts of one year. They go before the shipped ones, for all of a fund's plans, and only in that year. */
  legalAmounts: group({
    year: whole(1985, 2200),
    entryThreshold: francs(),
    deduction: francs(),
    upperLimit: francs(),
    minimum: francs(),
    minimumInterest: rate(0, 0.1),
  }),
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

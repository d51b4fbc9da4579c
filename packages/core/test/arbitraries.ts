import fc from "fast-check";
import { assumptionsWith, CASE_MEMBERS } from "./support.ts";

export const SEEDED = { seed: 1978, numRuns: 25 };

const rate = (most) => fc.integer({ min: 0, max: Math.round(1000 * most) }).map((perMille) => perMille / 1000);

export const anyPlan = fc
  .record({
    isSavings: fc.boolean(),
    retirementAge: fc.record({ m: fc.integer({ min: 60, max: 69 }), f: fc.integer({ min: 60, max: 69 }) }),
    paymentsPerYear: fc.constantFrom(1, 4, 12),
    disability: fc.record(
      { term: fc.constantFrom("lifelong", "temporary"), rate: rate(0.7) },
      { requiredKeys: ["term"] },
    ),
    spouse: fc.record({
      rate: rate(0.8),
      method: fc.constantFrom("collective", "individual"),
      minAge: fc.constantFrom(0, 45, 60),
    }),
    children: fc.record({
      endAge: fc.integer({ min: 16, max: 25 }),
      ofPensioners: fc.constantFrom("listed", "collective"),
    }),
    indexation: fc.record({ rate: fc.constantFrom(0, 0.01, 0.04), waitingYears: fc.integer({ min: 1, max: 5 }) }),
  })
  .map(({ isSavings, ...plan }) => (isSavings ? plan : { ...plan, type: "defined-benefit", pensionRate: 0.6 }));

export const anyInterest = fc.integer({ min: -10, max: 50 }).map((perMille) => perMille / 1000);

export const STEEP_CURVE = {
  name: "steep",
  points: [
    { term: 1, rate: -0.004 },
    { term: 10, rate: 0.015 },
    { term: 30, rate: 0.03 },
  ],
};

export function anyAssumptions(interest = anyInterest) {
  return fc
    .record({
      plan: anyPlan,
      interest,
      model: fc.constantFrom("rational", "practical"),
      period: fc.constantFrom(undefined, 2022),
      date: fc.constantFrom("2025-12-31", "2026-05-31"),
    })
    .map(assumptionsWith);
}

export const someMembers = fc.subarray(CASE_MEMBERS, { minLength: 25, maxLength: 40 });

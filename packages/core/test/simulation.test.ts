import fc from "fast-check";
import { expect, test } from "vitest";
import {
  createBasis,
  distributionOf,
  fundOf,
  membersOf,
  pensionerCapitalOf,
  runBlocks,
  Simulation,
} from "../src/index.ts";
import { anyAssumptions, anyInterest, SEEDED, STEEP_CURVE, someMembers } from "./arbitraries.ts";
import { assumptionsWith, CASE_MEMBERS, CASES } from "./support.ts";

function simulated(members, assumptions, runs, seed = 1) {
  const simulation = new Simulation(membersOf(members, assumptions.plans), assumptions);
  return distributionOf(
    Float64Array.from(runBlocks(members.length, runs).flatMap((block) => [...simulation.draw(seed, block)])),
  );
}

function errorsFromReserve(members, assumptions, runs, seed?) {
  const { mean, standardError } = simulated(members, assumptions, runs, seed);
  return Math.abs(mean - pensionerCapitalOf(fundOf(members, assumptions))) / standardError;
}

test.each(CASES)("under the $name plan the mean is the reserve, status by status", ({ assumptions }) => {
  for (const status of ["retired", "disabled", "survivor", "divorce"]) {
    expect(
      errorsFromReserve(
        CASE_MEMBERS.filter((member) => member.status === status),
        assumptions,
        60_000,
      ),
      status,
    ).toBeLessThan(4);
  }
});

test("under any plan the mean is the reserve", () => {
  const assumptions = anyAssumptions(fc.oneof(anyInterest, fc.constant(STEEP_CURVE)));
  fc.assert(
    fc.property(assumptions, someMembers, fc.nat(), (assumed, members, seed) => {
      expect(errorsFromReserve(members, assumed, 20_000, seed)).toBeLessThan(4);
    }),
    { ...SEEDED, numRuns: 15 },
  );
});

test("a life that gets one payment or two, by the toss of a coin, has that coin's spread", () => {
  const basis = createBasis({ name: "coin" }, [
    { sex: "m", age: 80, q: 0.5 },
    { sex: "m", age: 81, q: 1 },
  ]);
  const members = Array.from({ length: 100 }, (_, id) => ({
    id: String(id),
    sex: "m",
    birthDate: "1945-12-01",
    status: "retired",
    pension: 1000,
  }));
  const { standardDeviation, quantiles } = simulated(
    members,
    assumptionsWith({ basis, interest: 0, plan: { paymentsPerYear: 1 } }),
    200_000,
  );
  expect(Math.abs(standardDeviation - 5000)).toBeLessThan((4 * 5000) / Math.sqrt(2 * 200_000));
  expect([quantiles["0.025"], quantiles["0.5"], quantiles["0.975"]]).toEqual([140_000, 150_000, 160_000]);
});

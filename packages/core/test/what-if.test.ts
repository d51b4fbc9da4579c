import fc from "fast-check";
import { expect, test } from "vitest";
import { fundOf, reserveIf, reserveSurface, shifted, Valuer } from "../src/index.ts";
import { SEEDED } from "./arbitraries.ts";
import { CASE_MEMBERS, CASES } from "./support.ts";

const between = (least, most) => fc.integer({ min: least, max: most }).map((steps) => steps / 10_000);
const anyWhatIf = fc.record({
  interest: between(-200, 200),
  mortality: between(7000, 13_000),
  indexation: between(0, 300),
});

// A defined-benefit active's floor puts kinks into the surface, which a polynomial can only round off.
test.each(CASES)("under the $name plan a slider's answer is that of a whole valuation", ({ name, assumptions }) => {
  const { reserve } = fundOf(CASE_MEMBERS, assumptions).summary;
  const surface = reserveSurface(assumptions, [new Valuer(assumptions).valueList(CASE_MEMBERS)], reserve);
  expect(reserveIf(surface, { interest: 0, mortality: 1, indexation: 0 })).toBe(reserve);
  fc.assert(
    fc.property(anyWhatIf, (whatIf) => {
      const exact = fundOf(CASE_MEMBERS, shifted(assumptions, whatIf)).summary.reserve;
      expect(Math.abs(reserveIf(surface, whatIf) / exact - 1)).toBeLessThan(
        name === "defined-benefit" ? 0.002 : 0.0001,
      );
    }),
    SEEDED,
  );
  expect(() => reserveIf(surface, { interest: 0.05, mortality: 1, indexation: 0 })).toThrow("outside");
});

import { expect, test } from "vitest";
import { valueMembers } from "../src/index.ts";
import { PLAN_CASES } from "./real-plans.ts";
import { CASE_MEMBERS, CASES, fixture, readCsv } from "./support.ts";

const COLUMNS = {
  oldAge: "pv_old_age",
  disability: "pv_disability",
  spouse: "pv_spouse",
  orphan: "pv_orphan",
  child: "pv_child",
  contributions: "pv_contributions",
  premiumDeath: "premium_death",
  premiumDisability: "premium_disability",
};
const centimesApart = (a, b) => Math.round(100 * Math.abs(a - b));

// The expected files come from a separate implementation of the method.
test.each([...CASES, ...PLAN_CASES])(
  "the $name run matches each column within 0.01, and the reserve within 0.03",
  ({ name, assumptions, members = CASE_MEMBERS }) => {
    const expected = readCsv(fixture(`${name}.expected.csv`));
    const results = valueMembers(members, assumptions);
    expect(results).toHaveLength(expected.length);
    results.forEach((result, row) => {
      const { id, age, reserve } = expected[row];
      expect(result.age, id).toBeCloseTo(age, 4);
      expect(centimesApart(result.reserve, reserve), `${id} reserve`).toBeLessThanOrEqual(3);
      for (const [value, column] of Object.entries(COLUMNS)) {
        if (expected[row][column] === undefined) expect(result[value], `${id} ${column}`).toBeUndefined();
        else expect(centimesApart(result[value], expected[row][column]), `${id} ${column}`).toBeLessThanOrEqual(1);
      }
    });
  },
);

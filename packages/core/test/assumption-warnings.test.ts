import { expect, test } from "vitest";
import { analyse, fundOf } from "../src/index.ts";
import { CASES } from "./support.ts";

const { assumptions } = CASES[0];
const RETIREE = { id: "1", sex: "m", birthDate: "1950-01-01", status: "retired", pension: 24_000 };
const warningsOn = (changes) =>
  analyse(fundOf([RETIREE], { ...assumptions, ...changes }), {}).warnings.map(({ code }) => code);

test("an interest that looks like per cent with no sign is warned of", () => {
  const curve = {
    name: "curve",
    points: [
      { term: 1, rate: 0.05 },
      { term: 10, rate: 0.2 },
    ],
  };
  expect([0.04, 0.175, curve].map((interest) => warningsOn({ interest }))).toEqual([
    [],
    ["interest-unusual"],
    ["interest-unusual"],
  ]);
});

test("a basis with no marriages is warned of, unless the plan pays no spouses", () => {
  const basis = structuredClone(assumptions.basis);
  for (const { columns } of Object.values(basis.rates)) columns.married.fill(Number.NaN);
  const [plan] = assumptions.plans;
  expect(warningsOn({ basis })).toEqual(["no-reversions"]);
  expect(warningsOn({ basis, plans: [{ ...plan, spouse: { ...plan.spouse, rate: 0 } }] })).toEqual([]);
});

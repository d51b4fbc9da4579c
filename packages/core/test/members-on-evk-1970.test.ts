import { describe, expect, test } from "vitest";
import { valueMembers } from "../src/index.ts";
import { assumptionsWith, shippedBasis, shippedTable } from "./support.ts";

const UNIT = 1_000_000;

function valuesAt(age, model, term) {
  const plan = { type: "defined-benefit", pensionRate: 1, paymentsPerYear: 1, credits: { 0: 1 }, disability: { term } };
  const member = { id: "1", sex: "m", birthDate: `${2025 - age}-12-15`, status: "active", salary: UNIT };
  return valueMembers([member], assumptionsWith({ basis: shippedBasis("evk-1970"), interest: 0.04, model, plan }))[0];
}

describe.each([
  ["practical", 4],
  ["rational", 8],
])("members in the %s model give Table %i of Chuard (1978) within 0.001", (model, table) => {
  test.each(shippedTable(`papers/1978-table-${table}.csv`))("at age $age", ({ age, ...printed }) => {
    const lifelong = valuesAt(age, model, "lifelong");
    const temporary = valuesAt(age, model, "temporary");
    const computed = {
      active_temporary: lifelong.contributions,
      active_deferred: lifelong.oldAge,
      disability_lifelong: lifelong.disability,
      alive_deferred: temporary.oldAge,
      disability_temporary: temporary.disability,
      old_age_and_disability: lifelong.oldAge + lifelong.disability,
    };
    for (const [column, francs] of Object.entries(computed))
      expect(Math.abs(francs / UNIT - printed[column]), column).toBeLessThanOrEqual(0.001);
  });
});

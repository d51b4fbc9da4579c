import { installedPath } from "@barwert/formats";
import { expect, test } from "vitest";
import { IAS19_CASES, summaryOf } from "../../core/test/ias19-support.ts";
import { PLAN_MEMBERS } from "../../core/test/real-plans.ts";
import { valueIas19 } from "../src/index.ts";

test("IAS 19 gives the same figures on any number of workers, and those of the plain list", async () => {
  const { assumptions } = IAS19_CASES[1];
  const request = {
    files: [installedPath("packages/core/test/fixtures/plans/members.csv")],
    assumptions,
    chunkBytes: 1500,
  };
  const [alone, pooled] = [await valueIas19({ ...request, workers: 1 }), await valueIas19({ ...request, workers: 2 })];
  const { byStatus, byGroup, payments } = summaryOf(PLAN_MEMBERS, assumptions);
  expect(pooled.summary).toEqual(alone.summary);
  expect(alone.summary).toMatchObject({ byStatus, byGroup });
  expect(alone.summary.payments[3].total).toBeCloseTo(payments[3].total, 1);
});

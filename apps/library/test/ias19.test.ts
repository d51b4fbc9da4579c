import { expect, test } from "vitest";
import { outlookOf } from "../../../packages/core/test/ias19-support.ts";
import { PLAN_MEMBERS, rulesOf } from "../../../packages/core/test/real-plans.ts";
import { scratch } from "../../../packages/formats/test/scratch.ts";
import { explainIas19, InputError, ias19Files, ias19Members, parsePlan } from "../src/index.ts";

const OPTIONS = {
  date: "2025-12-31",
  discount: 0.011,
  outlook: outlookOf("federal"),
  plans: [parsePlan(rulesOf("federal"))],
};
const MEMBER = PLAN_MEMBERS[2];
const REFERENCE = { dbo: 5045.08, serviceCost: 29_869, employeeContributions: 10_207.03 };
const FILE = "id,sex,birth_date,status,salary,savings,entry_date\n3,m,1964-02-03,active,82817,0,2025-11-10\n";

test("a list, an explanation and a file give the reference value, and two files the accounts", async () => {
  expect(await ias19Members([MEMBER], OPTIONS)).toMatchObject([REFERENCE]);
  expect(await explainIas19(MEMBER, OPTIONS)).toMatchObject({ result: REFERENCE });
  const files = [scratch().file("members.csv", FILE)];
  const none = {
    employerContributions: 0,
    employeeContributions: 0,
    benefitsPaid: 0,
    transfersIn: 0,
    administration: 0,
  };
  const flows = { ...none, openingAssets: 0, closingAssets: 1000 };
  expect(
    await ias19Files(files, { ...OPTIONS, flows, opening: { files, date: "2025-10-31", discount: 0.011 } }),
  ).toMatchObject({
    ...REFERENCE,
    accounts: { netLiability: { opening: 0, closing: 4045.08 } },
  });
});

test.each([
  ["no discount rate", { discount: undefined }],
  ["no outlook", { outlook: undefined }],
  ["a technical interest", { interest: 0.02 }],
  ["a rate in per cent", { discount: 1.1 }],
  ["a misspelt key", { outlook: { salaryGrowht: 0.01 } }],
  ["an opening with no flows", { opening: { files: ["x.csv"], date: "2024-12-31", discount: 0.01 } }],
])("%s is refused", async (_, options) => {
  const files = [scratch().file("members.csv", FILE)];
  await expect(ias19Files(files, { ...OPTIONS, ...options })).rejects.toBeInstanceOf(InputError);
});

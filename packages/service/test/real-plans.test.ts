import { readFileSync } from "node:fs";
import { BVG_PLAN } from "@barwert/core";
import { parseAccounts, readPlan } from "@barwert/formats";
import { sectionsOf, shownGroups, wordsIn } from "@barwert/report";
import { expect, test } from "vitest";
import { changeFund, figuresOf, findRun, Queue, startRun, verifyRun } from "../src/index.ts";
import { MEMBERS, office } from "./support.ts";

const fixture = (name) => new URL(`../../core/test/fixtures/plans/${name}`, import.meta.url).pathname;

test("a fund with a split plan and groups is stored, verified and reported", async () => {
  const { store, addFund, night } = await office();
  const members = `${readFileSync(fixture("members.csv"), "utf8")}X1,m,1950-01-01,retired,,,50000,,,Solo,,,,,,,,,\n`;
  const accounts = parseAccounts({
    assets: 1e8,
    provisions: [{ type: "conversion-losses" }, { type: "interest-cut", interest: "1.25%" }],
    groups: { Lugano: { assets: 1e6 }, Solo: { assets: 2e6 } },
  });
  await addFund("Split", members, { plans: [await readPlan(fixture("split.plan.json"))], accounts });
  const [{ run, status }] = await night();
  expect([status, (await verifyRun(store, run)).isVerified]).toEqual(["done", true]);

  const figures = await figuresOf(store, run);
  const reserves = readFileSync(fixture("split.expected.csv"), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(line.split(",")[3]));
  const solo = figures.analysis.balance.groups[1].pensionerCapital;
  expect(figures.summary.reserve - solo).toBeCloseTo(
    reserves.reduce((a, b) => a + b),
    0,
  );
  const titles = sectionsOf(figures, wordsIn("de")).assumptions.exhibits.map(({ title }) => title);
  expect(titles).toEqual(expect.arrayContaining(["Umwandlungssatz, Standard", "Gesetzliche Beträge"]));
  expect(shownGroups({ ...figures, isDiscreet: true })[1]).toEqual({
    name: "Solo",
    members: 1,
    coverageRatio: expect.any(Number),
  });
});

test("members that were stored with no plan column are not valued on the first of two plans", async () => {
  const { store, acting, addFund, night } = await office();
  const { id } = await addFund("A", MEMBERS);
  await night();
  const fund = await changeFund(acting, id, { plans: ["BVG", { ...BVG_PLAN, name: "Kader" }] });
  const run = await startRun(acting, fund);
  await new Queue(store, { workers: 1 }).finish([run.id]);
  expect(await findRun(store, run.id)).toMatchObject({
    status: "failed",
    problems: [{ code: "members-without-plans" }],
  });
});

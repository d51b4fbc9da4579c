import { expect, test } from "vitest";
import {
  figuresOf,
  listMovements,
  namedFile,
  pruneRuns,
  removeMovements,
  uploadMembers,
  uploadMovements,
  verifyRun,
} from "../src/index.ts";
import { changeBetweenRuns, membersBehindRuns } from "../src/runs/comparison.ts";
import { contentOf, office, refusal } from "./support.ts";

const AHV = "756.1234.5678.97";
const members = (savings) => `id,sex,birth_date,status,salary,savings\n${AHV},f,1970-05-05,active,100000,${savings}\n`;
const PURCHASE = `${AHV},purchase,2025-06-30,8000\n`;
const stepOf = ({ steps }, name) => steps.find((step) => step.name === name).amount;

test("a run keeps the movements that it was made with, under the members' pseudonyms", async () => {
  const { store, acting, addFund, night, file, close, data } = await office();
  const fund = await addFund("A");
  const upload = (date, rows) =>
    uploadMovements(acting, fund, namedFile(file("moved.csv", `id,kind,date,amount\n${rows}`)), date);
  await uploadMembers(acting, fund, [namedFile(file("2024.csv", members(200_000)))], "2024-12-31");
  const [{ run: opening }] = await night({ date: "2024-12-31" });
  await uploadMembers(
    acting,
    fund,
    [namedFile(file("2025.csv", members(202_500 + 18_000 + 8050 + 3000)))],
    "2025-12-31",
  );
  const [{ run: without }] = await night();

  await expect(upload("2025-03-31", PURCHASE)).rejects.toMatchObject(refusal("movements-later"));
  await upload("2025-06-30", PURCHASE);
  await upload("2025-12-31", `${PURCHASE}${AHV.replaceAll(".", "")},purchase,2025-12-31,3000\n`);
  expect(await listMovements(store, fund.id)).toMatchObject([{ date: "2025-12-31", movements: 2 }, { movements: 1 }]);
  const [{ run }] = await night();
  const { change } = await figuresOf(store, run);
  expect([stepOf(change, "purchases"), stepOf(change, "changed-amounts"), change.suspicious]).toEqual([11_000, 0, []]);
  expect((await changeBetweenRuns(store, opening, run)).steps).toEqual(change.steps);
  expect(await membersBehindRuns(store, opening, run, { line: "purchases", capital: "actives" })).toMatchObject({
    count: 1,
    members: [{ id: expect.stringMatching(/^AHV-/), opening: 200_000, amount: 11_000 }],
  });

  await upload("2025-09-30", "never-used,exit,,\n");
  for (const date of ["2025-06-30", "2025-09-30", "2025-12-31"]) await removeMovements(acting, fund, date);
  await pruneRuns(acting, fund, { days: 1 });
  for (const id of [without, run]) expect(await verifyRun(store, id)).toMatchObject({ isVerified: true });
  await close();
  expect(contentOf(data).match(/756\.?1234|never-used/g)).toBeNull();
});

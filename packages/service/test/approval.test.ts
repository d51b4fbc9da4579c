import { BVG_PLAN } from "@barwert/core";
import * as XLSX from "@e965/xlsx";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { approveRun, changeFund, findRun, listRuns, pruneRuns, startRun, verifyRun } from "../src/index.ts";
import { fundWithUsers, rowsAt } from "./approval-support.ts";
import { refusal } from "./support.ts";

const pagesOf = async ({ bytes }) => (await extractText(new Uint8Array(bytes))).text;
const sheetsOf = (bytes) => Object.values(XLSX.read(bytes).Sheets).map((sheet) => XLSX.utils.sheet_to_csv(sheet));

test("an approval shows what is open and what it replaces, keeps a comment, and can be withdrawn", async () => {
  const { fund, store, value, sessionAs } = await fundWithUsers();
  const actuary = await sessionAs("actuary");
  const [first, second] = [await value(rowsAt()), await value(rowsAt().slice(1))];
  await actuary.approveRun(fund.id, first.id);

  const review = await actuary.reviewApproval(fund.id, second.id, "en");
  expect(review.replaces.id).toBe(first.id);
  expect(review.warnings.join()).toMatch(/no statutory bases.*Managers can see run 1, which values other members/);
  await expect(actuary.approveRun(fund.id, second.id, { replaces: null })).rejects.toMatchObject(
    refusal("approval-changed"),
  );
  await expect(actuary.approveRun(fund.id, second.id, { comment: "x".repeat(1001) })).rejects.toMatchObject(
    refusal("comment-too-long"),
  );
  const approved = await actuary.approveRun(fund.id, second.id, {
    replaces: first.id,
    comment: " One leaver\nwas missed ",
  });
  expect(approved.approval).toMatchObject({ by: "actuary@example.org", comment: "One leaver was missed" });
  const { changes } = await store.db.auditEntry.findFirst({
    where: { action: "run-approved" },
    orderBy: { id: "desc" },
  });
  expect(JSON.parse(changes)).toMatchObject([
    { field: "approvedRun", old: first.id, new: second.id },
    { field: "comment" },
    { field: "openWarnings", new: expect.stringContaining("no statutory bases") },
  ]);

  await actuary.withdrawApproval(fund.id, second.id, { comment: "The assets were wrong" });
  expect((await listRuns(store)).map(({ standing }) => standing)).toEqual(["draft", "draft"]);
  await expect(actuary.withdrawApproval(fund.id, second.id, {})).rejects.toMatchObject(refusal("run-not-approved"));
});

test("a doubtful change since the last valuation is an open warning", async () => {
  const { fund, value, sessionAs } = await fundWithUsers();
  await value(rowsAt(), "2024-12-31");
  const { id } = await value(rowsAt(1).map((row) => row.replace(",316234,", ",31623,")));
  const { warnings } = await (await sessionAs("actuary")).reviewApproval(fund.id, id, "de");
  expect(warnings).toContain("Guthaben ist stark gesunken (1)");
});

test("where it takes two people, one is not two by using a key or the command line", async () => {
  const { fund, store, acting, value, sessionAs } = await fundWithUsers();
  const [proposer, head] = [await sessionAs("actuary", "first"), await sessionAs("administrator")];
  await expect(proposer.changeSettings(fund.id, { needsSecondApprover: false })).rejects.toThrow();
  await head.requireSecondApprover(fund.id, true);
  const { id } = await value(rowsAt());
  await value(rowsAt());
  expect(await proposer.approveRun(fund.id, id, { comment: "Checked" })).toMatchObject({
    standing: "draft",
    proposal: { comment: "Checked" },
  });
  expect(await pruneRuns(acting, fund, { days: 0 })).toEqual([]);
  for (const actor of ["first@example.org", "first@example.org (API key)", "first@example.org (command line)"])
    await expect(approveRun({ store, actor }, id)).rejects.toMatchObject(refusal("second-person-needed"));
  expect(await head.approveRun(fund.id, id)).toMatchObject({
    standing: "approved",
    proposal: null,
    approval: { by: "administrator@example.org", proposal: { by: "first@example.org", comment: "Checked" } },
  });
  await proposer.withdrawApproval(fund.id, id, {});
  expect((await head.approveRun(fund.id, id)).isApproved).toBe(false);
});

test("every page, sheet and file name says what the run is, and which copy", async () => {
  const { fund, value, run, sessionAs } = await fundWithUsers();
  const actuary = await sessionAs("actuary");
  const draft = await value([...rowsAt(), "ALONE,m,1950-01-01,retired,,,77777,Director,no"]);
  const scenario = await run({ interest: 0.035, name: "At 3.5 %" });
  expect(scenario).toMatchObject({
    name: "At 3.5 %",
    assumptions: { interest: 0.035, basis: fund.settings.basis, plans: ["BVG"] },
  });

  const ofScenario = await actuary.report(fund.id, scenario.id, "pdf", "de");
  expect(ofScenario.name).toBe("Alpha 2025-12-31 Bericht 2 Szenario.pdf");
  // Once in the footer, which a long name cuts short, and once as the stamp.
  for (const page of await pagesOf(ofScenario)) expect(page).toMatch(/^Szenario, nicht die Bewertung der Kasse/m);

  const [board, full] = [
    await actuary.report(fund.id, draft.id, "xlsx", "en"),
    await actuary.confidentialReport(fund.id, draft.id, "xlsx", "en"),
  ];
  expect([board.name, full.name]).toEqual([
    "Alpha 2025-12-31 report 1 draft.xlsx",
    "Alpha 2025-12-31 report 1 draft confidential.xlsx",
  ]);
  for (const sheet of sheetsOf(board.bytes)) expect(sheet).toMatch(/^"Draft, not approved"/);
  for (const sheet of sheetsOf(full.bytes)) expect(sheet).toMatch(/^"Draft, not approved · Confidential/);
  expect(sheetsOf(full.bytes).join()).toContain("Director");
  expect(sheetsOf(board.bytes).join()).not.toContain("Director");

  await actuary.approveRun(fund.id, draft.id, { comment: "As minuted" });
  expect((await pagesOf(await actuary.report(fund.id, draft.id, "pdf", "en"))).join()).toMatch(
    /Approved by actuary@example.org on [\d.]+: As minuted/,
  );
  const results = await actuary.exportResults(fund.id, scenario.id, "xlsx");
  expect(results.name).toBe("Alpha 2025-12-31 results 2 scenario confidential.xlsx");
  expect(sheetsOf(Buffer.concat(await results.stream.toArray())).at(-1)).toContain(
    "Scenario, not the fund's valuation",
  );
});

test("a comparison has both balance sheets, and is exported", async () => {
  const { fund, value, sessionAs } = await fundWithUsers();
  const actuary = await sessionAs("actuary");
  const [first, second] = [await value(rowsAt()), await value(rowsAt().slice(1))];
  const { report } = await actuary.compareRuns(fund.id, first.id, second.id, "en");
  const line = (label) =>
    report.sections[0].exhibits[0].rows
      .find(({ cells }) => cells[0].startsWith(label))
      .cells.slice(1)
      .map((cell) => cell.value);
  expect(line("Available assets")).toEqual([9_000_000, 9_000_000, 0]);
  expect(line("Pension capital of active")[2]).toBeCloseTo(-301_234, 2);
  expect(line("Coverage ratio")[2]).toBeCloseTo(100 * (9e6 / (first.reserve - 301_234) - 9e6 / first.reserve), 6);
  const file = await actuary.exportComparison(fund.id, first.id, second.id, "pdf", "en");
  expect(file.name).toBe("Alpha comparison 1 draft - 2 draft confidential.pdf");
  expect((await pagesOf(file))[0]).toMatch(/301'234.*Run 1: Draft/s);
});

test("what is wrong can be deleted, but nothing from under what rests on it", async () => {
  const { fund, store, acting, value, run, sessionAs } = await fundWithUsers();
  const actuary = await sessionAs("actuary");
  const base = await value(rowsAt());
  const estimate = await run({ date: "2026-03-31" });
  const inUse = (remedy) => ({ problems: [{ code: "in-use", remedy }] });
  await expect(actuary.deleteRun(fund.id, base.id)).rejects.toMatchObject(inUse("First delete run 2."));
  await store.bulk.delete({ runs: [base.id] });
  await expect(actuary.deleteMemberFile(fund.id, base.memberFile.id)).rejects.toMatchObject(
    inUse("First delete the runs 2, 1."),
  );
  await actuary.deleteRun(fund.id, estimate.id);
  await actuary.approveRun(fund.id, base.id);
  await expect(actuary.deleteRun(fund.id, base.id)).rejects.toMatchObject(refusal("run-approved"));

  await expect(actuary.deletePlan(fund.id, "BVG")).rejects.toMatchObject(refusal("in-use"));
  await expect(actuary.deleteBasis(fund.id, fund.settings.basis)).rejects.toMatchObject(refusal("in-use"));
  const queued = await startRun(acting, fund);
  await expect(actuary.deleteRun(fund.id, queued.id)).rejects.toMatchObject(refusal("run-unfinished"));
  await actuary.cancelRun(fund.id, queued.id);
  await actuary.deleteRun(fund.id, queued.id);
  const basis = { ...(await actuary.basis(fund.id, fund.settings.basis)), name: "Own" };
  await changeFund(acting, fund.id, { basis, plans: [{ ...BVG_PLAN, name: "Own" }] });
  await actuary.deletePlan(fund.id, "BVG");
  await actuary.deleteBasis(fund.id, fund.settings.basis);
  expect((await actuary.settings(fund.id)).library).toMatchObject({ bases: ["Own"], plans: ["Own"] });
  expect(await verifyRun(store, base.id)).toMatchObject({ isVerified: true });

  await actuary.withdrawApproval(fund.id, base.id, {});
  await actuary.deleteRun(fund.id, base.id);
  await actuary.deleteMemberFile(fund.id, base.memberFile.id);
  await expect(findRun(store, base.id)).rejects.toMatchObject(refusal("run-unknown"));
  expect([await store.db.memberPart.count(), await store.db.resultPart.count()]).toEqual([0, 0]);
});

test("a stored run's report names fields in its remedies, and tells of rows skipped at the opening date", async () => {
  const { value, run, sessionAs, fund, acting } = await fundWithUsers();
  fund.settings = (await changeFund(acting, fund.id, { skipInvalid: true })).settings;
  const first = await value([...rowsAt(), "X,m,1950-13-45,retired,,,1000,East,no"], "2024-12-31");
  const actuary = await sessionAs("actuary");
  const overviewOf = ({ bytes }) => sheetsOf(bytes)[0];

  const estimate = await run({ date: "2026-02-28" });
  expect(overviewOf(await actuary.report(fund.id, estimate.id, "xlsx", "en"))).not.toMatch(/--\w|netTransfers/);

  const second = await value(rowsAt(1));
  const skipped = "31.12.2024: Invalid rows that were skipped";
  expect(overviewOf(await actuary.report(fund.id, second.id, "xlsx", "en"))).toContain(skipped);
  expect(overviewOf(await actuary.exportComparison(fund.id, first.id, second.id, "xlsx", "en"))).toContain(skipped);
});

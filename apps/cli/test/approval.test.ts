import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { expect, test } from "vitest";
import { DATE, MEMBERS } from "../../../packages/service/test/support.ts";
import { barwert, barwertJson, scratch } from "./run.ts";

test("a run is named, approved by two, exported, withdrawn and deleted", () => {
  const { file } = scratch();
  const options = { env: { ...process.env, BARWERT_DATA: file("data") } };
  const json = (...args) => barwertJson(args, options);
  const approve = (...args) => barwert(["runs", "approve", "1", ...args], options);
  json("fund", "add", "A", "--second-approver");
  for (const user of ["root", "actuary"]) json("user", "add", `${user}@example.org`);
  json("fund", "upload", "A", file("members.csv", MEMBERS), "--date", DATE);
  json("runs", "start", "A", "--name", "Year-end");

  expect(approve()).toMatchObject({ status: 1, stderr: expect.stringContaining("--as EMAIL") });
  expect(approve("--as", "actuary@example.org").stderr).toContain("no actuary or administrator");
  json("user", "grant", "actuary@example.org", "A", "actuary");
  expect(approve("--as", "actuary@example.org").stdout).toMatch(/proposed.*Year-end.*Open warnings.*A second person/s);
  expect(approve("--as", "actuary@example.org").status).toBe(1);
  expect(json("runs", "approve", "1", "--as", "root@example.org", "--comment", "Seen")).toMatchObject({
    isApproved: true,
    approval: { by: "root@example.org (command line)", comment: "Seen" },
  });

  const stampOf = (...flags) => {
    json("runs", "export", "1", "--report", file("report.xlsx"), ...flags);
    return XLSX.read(readFileSync(file("report.xlsx"))).Sheets.Overview.A1.v;
  };
  expect(stampOf()).toBe("Approved");
  expect(json("runs", "withdraw", "1", "--comment", "Wrong file").standing).toBe("draft");
  expect(stampOf("--confidential")).toMatch(/^Draft, not approved · Confidential/);
  expect(json("runs", "delete", "1", "--yes")).toEqual({ deleted: 1 });
  expect(json("fund", "set", "A", "--remove-member-file", "1").memberFiles).toEqual([]);
});

test("a report made from files says that it is not approved, and a comparison tells of both dates' doubts", () => {
  const { file } = scratch();
  const rows = "id,sex,birth_date,status,pension\n1,m,1949-11-12,retired,31440\n";
  const [members, flawed] = [file("members.csv", rows), file("flawed.csv", `${rows}2,f,1941-13-25,retired,9000\n`)];
  const fund = ["--fund", file("fund.json", '{ "assets": 500000 }')];
  function overviewOf(...call) {
    const { stderr } = barwert([...call, "--report", file("report.xlsx")]);
    return XLSX.utils.sheet_to_csv(XLSX.read(readFileSync(file("report.xlsx"))).Sheets.Overview) + stderr;
  }
  const at = [members, "--date", "2025-12-31"];
  const outlook = ["--outlook", "illustrative"];
  expect(overviewOf("value", ...at)).toMatch(/^"Draft, not approved · Confidential/);
  expect(overviewOf("estimate", ...at, ...fund, "--to", "2026-01-31")).toMatch(/^Estimate · Confidential/);
  expect(overviewOf("forecast", ...at, ...fund, ...outlook)).toMatch(/^"Draft, not approved/);
  expect(overviewOf("ias19", ...at, "--discount", "1%", ...outlook)).toMatch(
    /^"IAS 19, for the employer.*Confidential/,
  );

  const dates = ["--from-date", "2024-12-31", "--to-date", "2025-12-31"];
  const compared = overviewOf("compare", flawed, members, ...dates, "--skip-invalid", "--from-interest", "17.5%");
  expect(compared).toContain("31.12.2024: Invalid rows that were skipped");
  expect(compared).toContain("warning: the interest is above 6 %");
});

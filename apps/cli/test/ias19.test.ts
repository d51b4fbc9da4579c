import { existsSync, readFileSync } from "node:fs";
import { installedPath } from "@barwert/formats";
import * as XLSX from "@e965/xlsx";
import { extractText } from "unpdf";
import { describe, expect, test } from "vitest";
import { barwert, barwertJson, scratch } from "./run.ts";

const fixture = (name) => installedPath("packages/core/test/fixtures", name);
const MEMBERS = fixture("plans/members.csv");
const ASSUMED = [
  ...["--date", "2025-12-31", "--discount", "1.1%"],
  ...["--plan", fixture("plans/federal.plan.json"), "--outlook", fixture("ias19/federal.outlook.json")],
];
const CALL = ["ias19", MEMBERS, ...ASSUMED];
const EXPECTED = readFileSync(fixture("ias19/federal.expected.csv"), "utf8");
const expectedRows = EXPECTED.trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(","));
const expectedSum = (column) => expectedRows.reduce((sum, cells) => sum + Number(cells[column]), 0);

test("the result file is the reference run's, and the totals are its sums", () => {
  const out = scratch().file("ias19.csv");
  const json = barwertJson([...CALL, "--out", out]);
  expect(readFileSync(out, "utf8")).toBe(EXPECTED);
  expect([json.dbo, json.serviceCost, json.employeeContributions]).toEqual(
    [3, 4, 5].map((column) => expect.closeTo(expectedSum(column), 3)),
  );
  expect(json.sensitivities.map(({ name }) => name)).toContain("discount-0.5%");
  expect(json).toMatchObject({ assumptions: { discount: 0.011, outlook: { attribution: "straight-line" } } });
  expect(json.limits.join()).toMatch(/no statement of compliance/);
  expect(json).not.toHaveProperty("reserve");
});

test("one employer's workbook has its members alone", () => {
  const out = scratch().file("lugano.xlsx");
  const { members, dbo, group } = barwertJson([...CALL, "--group", "Lugano", "--out", out]);
  const rows = XLSX.utils.sheet_to_json(XLSX.read(readFileSync(out)).Sheets.Results);
  expect([group, rows.length, members]).toEqual(["Lugano", 94, 94]);
  expect(rows.reduce((sum, row) => sum + row.dbo, 0)).toBeCloseTo(dbo, 3);
  const [id, status, age, ...amounts] = expectedRows[3];
  expect(Object.values(rows[1])).toEqual([id, status, ...[age, ...amounts].map(Number)]);
});

test("explain shows the events, and either command does", () => {
  const { rows, dbo } = barwertJson(["explain", MEMBERS, ...ASSUMED, "--id", "M0000003"]);
  expect([dbo, rows[0].careers.map(({ age }) => age)]).toEqual([Number(expectedRows[2][3]), [61, 62]]);
  expect(barwert([...CALL, "--id", "M0000003"]).stdout).toMatch(/retirement +0.4·S \+ [\s\S]*Result +5'045.08/);
});

describe("the year's accounts", () => {
  const HEAD = "id,sex,birth_date,status,salary,savings,pension,entry_date,group\n";
  const fundWith = (savings) =>
    `${HEAD}1,m,1975-03-04,active,90000,${savings},,2010-01-01,=Werk\n2,f,1950-05-06,retired,,,24000,,=Werk\n3,f,1980-01-01,active,1,1,,,Other\n`;
  const FLOWS = {
    ...{ group: "=Werk", openingAssets: 600_000, closingAssets: 640_000, transfersIn: 0, administration: 500 },
    ...{ employerContributions: 14_940, employeeContributions: 8460, benefitsPaid: 24_000 },
  };
  function yearWith(flows) {
    const { file } = scratch();
    const opening = [
      "--from",
      file("2024.csv", fundWith(300_000)),
      "--from-date",
      "2024-12-31",
      "--from-discount",
      "1.5%",
    ];
    const closing = ["ias19", file("2025.csv", fundWith(329_400)), ...ASSUMED, "--group", "=Werk"];
    return { file, closing, call: [...closing, ...opening, "--flows", file("flows.json", JSON.stringify(flows))] };
  }

  test.each([
    ["en", "Change of financial assumptions"],
    ["de", "Änderung finanzieller Annahmen"],
    ["fr", "Changement des hypothèses financières"],
    ["it", "Modifica delle ipotesi finanziarie"],
  ])("the note in %s shows the JSON's figures", async (language, label) => {
    const { file, call } = yearWith(FLOWS);
    const [pdf, xlsx] = [file("note.pdf"), file("note.xlsx")];
    const { accounts } = barwertJson([...call, "--report", pdf, "--report", xlsx, "--language", language]);
    const { financial } = accounts.obligation;
    const rows = Object.values(XLSX.read(readFileSync(xlsx)).Sheets).flatMap((sheet) =>
      XLSX.utils.sheet_to_json(sheet, { header: 1 }),
    );
    expect(rows.filter(([name]) => name === label)).toEqual(Array(2).fill([label, financial]));
    const { text } = await extractText(new Uint8Array(readFileSync(pdf)), { mergePages: true });
    expect(text.replace(/['’]/g, "")).toContain(`${label} ${Math.round(financial)}`);
    expect(text).toContain("=Werk");
    expect(text).toMatch(/Raises the obligation|Erhöht die Verpflichtung|Augmente l.obligation|Aumenta l.obbligazione/);
  });

  test("a change of the discount rate is the difference of two closing valuations", () => {
    const { call, closing } = yearWith(FLOWS);
    const [{ accounts, dbo }, atFormerRate] = [barwertJson(call), barwertJson([...closing, "--discount", "1.5%"])];
    expect(accounts.obligation).toMatchObject({ financial: expect.closeTo(dbo - atFormerRate.dbo, 3), demographic: 0 });
  });

  test.each([
    [{ benefitsPaid: undefined }, /"benefitsPaid" is missing/],
    [{ group: undefined }, /not marked as those of the group "=Werk"/],
    [{ benefitsPaid: -24_000 }, /"benefitsPaid"/],
    [{ closingEmployerReserve: 1e6 }, /larger than "closingAssets"/],
  ])("flows with %j are refused", (changes, message) => {
    expect(barwert(yearWith({ ...FLOWS, ...changes }).call)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

test.each([
  [CALL.filter((argument) => !/discount|1\.1%/.test(argument)), 2, /needs a discount rate/],
  [[...CALL, "--from", MEMBERS, "--from-date", "2024-12-31"], 2, /also need --from-discount .*--flows/],
  [[...CALL, "--discount", "0.2"], 1, /20 % cannot be meant/],
  [[...CALL, "--group", "Basel"], 1, /Choose one of: Genève, Lugano, Zürich/],
  [["ias19", fixture("members.csv"), ...ASSUMED], 1, /row \d+.*no entry date.*"formula"/],
])("call %# is refused, and writes nothing", (call, status, message) => {
  const out = scratch().file("ias19.csv");
  expect(barwert([...call, "--out", out])).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(existsSync(out)).toBe(false);
});

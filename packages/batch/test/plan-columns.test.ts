import { explainMember, parseIsoDate, yearOf } from "@barwert/core";
import { lawOf, parsePlan } from "@barwert/formats";
import { describe, expect, test } from "vitest";
import { computeRun } from "../src/index.ts";
import { ASSUMPTIONS, lines, read, refusal, scratch } from "./support.ts";

async function under(rules = {}, date = ASSUMPTIONS.date) {
  const plans = [parsePlan(rules)];
  return { assumptions: { ...ASSUMPTIONS, date, plans, law: await lawOf(plans, yearOf(parseIsoDate(date))) } };
}

const PERSON = "id,sex,birth_date,status";
const ACTIVE = "1,m,1975-06-15,active";

test.each([
  "salary,savings,bvg_savings,bvg_salary,employment,entry_date,insured",
  "Versicherter Lohn,Altersguthaben,Altersguthaben BVG,BVG-Lohn,Beschäftigungsgrad,Eintrittsdatum,Rückversichert",
  "Salaire assuré,Avoir de vieillesse,Avoir de vieillesse LPP,Salaire LPP,Taux d'occupation,Date d'entrée,Réassuré",
  "Salario assicurato,Avere di vecchiaia,Avere di vecchiaia LPP,Salario LPP,Grado di occupazione,Data di entrata,Riassicurato",
  "Insured salary,Savings,BVG savings,BVG salary,Degree of employment,Entry date,Reinsured",
])("the headings %s are read", async (headings) => {
  const { list, warningCodes } = await read(
    lines(`${PERSON},${headings}`, `${ACTIVE},80000,300000,150000,60000,80 %,01.03.2010,no`),
    await under(),
  );
  expect(list[0]).toMatchObject({
    salary: 80_000,
    savings: 300_000,
    bvgSavings: 150_000,
    bvgSalary: 60_000,
    employment: 0.8,
    entryDate: "2010-03-01",
    insured: false,
  });
  expect(warningCodes).toEqual([]);
});

test.each([
  ["salary,bvg_salary", "100000,50000", 100_000, 50_000],
  ["gross_salary,bvg_salary", "80000,50000", 80_000 - 20_000, 50_000],
  ["salary,gross_salary", "100000,70000", 100_000, 70_000 - 26_460],
  ["gross_salary", "80000", 80_000 - 20_000, 80_000 - 26_460],
  ["salary", "100000", 100_000, 90_720 - 26_460],
  ["bvg_salary", "50000", 50_000, 50_000],
  ["BVG-Lohn,Jahreslohn", "30000,70000", 30_000, 30_000],
])("with %s, the insured and the BVG salary are found", async (headings, cells, salary, bvgSalary) => {
  const request = await under({ coordination: { deduction: 20_000 } });
  const { list } = await read(
    lines(`${PERSON},savings,bvg_savings,${headings}`, `${ACTIVE},300000,150000,${cells}`),
    request,
  );
  expect(explainMember(list[0], request.assumptions).accounts).toMatchObject({ salary, bvgSalary });
});

describe("the degree of employment", () => {
  const file = (cell) => lines(`${PERSON},savings,gross_salary,employment`, `${ACTIVE},300000,60000,${cell}`);
  const rules = { coordination: { deductionRate: 0.3, upperLimit: null, byEmployment: true } };

  test.each(["0.6", "60", "60 %", '"0,6"'])("%s scales the coordination", async (cell) => {
    expect((await read(file(cell), await under(rules))).list[0].salary).toBe(44_124);
  });

  test.each([
    ["1.2", "employment-invalid"],
    ["0", "employment-invalid"],
    ["hourly", "share-invalid"],
  ])("%s is refused where the plan needs it, and nowhere else", async (cell, code) => {
    expect(await refusal(file(cell), await under(rules))).toMatchObject([{ code, row: 2, column: "employment" }]);
    expect((await read(file(cell), await under())).list[0].salary).toBe(60_000 - 26_460);
  });

  test("is warned of where it is missing", async () => {
    expect((await read(file(""), await under(rules))).warningCodes).toEqual(["employment-missing"]);
  });
});

test("an entry date that cannot be read refuses no file", async () => {
  const file = (cell) => lines(`${PERSON},salary,savings,Eintritt`, `${ACTIVE},80000,300000,${cell}`);
  expect((await read(file("unbekannt"))).warningCodes).toEqual(["cell-ignored"]);
  expect((await read(file("03/04/2010"))).warningCodes).toEqual(["date-order-ambiguous"]);
});

test.each([
  ["2025-12-31", "400000", ["bvg-savings-high"]],
  ["2027-12-31", "150000", ["legal-interest-assumed", "legal-amounts-provisional"]],
  ["2029-12-31", "150000", ["legal-interest-assumed", "legal-amounts-assumed"]],
])("at %s, BVG savings of %s warn of %j", async (date, cell, codes) => {
  const { warningCodes } = await read(
    lines(`${PERSON},salary,savings,bvg_savings`, `${ACTIVE},80000,300000,${cell}`),
    await under({}, date),
  );
  expect(warningCodes.toSorted()).toEqual(codes.toSorted());
});

describe("a partly disabled member on one row", () => {
  const HEADER = `${PERSON},salary,savings,bvg_savings,pension`;
  const mapping = { splitPartlyDisabled: true };
  const rules = { disability: { term: "temporary" } };
  const others = ["2,f,1950-01-01,retired,,,,9000", "3,f,1970-01-01,disabled,50000,100000,,30000"];
  const byHand = (share) =>
    lines(
      HEADER,
      `1,m,1975-06-15,disabled,${share * 60_000},${share * 300_000},${share * 200_000},12000`,
      `${ACTIVE},${(1 - share) * 60_000},${(1 - share) * 300_000},${(1 - share) * 200_000},`,
      ...others,
    );
  const oneRow = (column, cell, status = "disabled") =>
    lines(
      `${HEADER},${column}`,
      `1,m,1975-06-15,${status},60000,300000,200000,12000,${cell}`,
      `${others[0]},`,
      `${others[1]},100`,
    );

  test.each([
    ["IV-Grad", "50", 0.5],
    ["disability_degree", "40 %", 0.25],
    ["disability_degree", "0.45", 0.375],
    ["pension_share", "0.75", 0.75],
  ])("with %s of %s is the two rows that Art. 15 BVV 2 gives", async (column, cell, share) => {
    const request = await under(rules);
    const expected = await read(byHand(share), request);
    for (const status of ["disabled", "active"]) {
      const split = await read(oneRow(column, cell, status), { ...request, mapping, chunkBytes: 64 });
      expect(split.summary).toEqual(expected.summary);
      expect(split.list.map(({ id, status: kind }) => id + kind)).toEqual([
        "1disabled",
        "1active",
        "2retired",
        "3disabled",
      ]);
    }
  });

  test("is only warned of until told", async () => {
    const { list, warnings } = await read(oneRow("pension_share", "50%"), await under());
    expect([list.length, warnings[0].examples[0].remedy]).toEqual([
      3,
      expect.stringContaining("--split-partly-disabled"),
    ]);
  });

  test("is refused if the member has an active row too, or no readable share", async () => {
    const request = { ...(await under(rules)), mapping };
    expect(await refusal(`${oneRow("pension_share", "0.5")}${ACTIVE},1000,1000,,,\n`, request)).toMatchObject([
      { code: "id-repeated", row: 5 },
    ]);
    expect(await refusal(oneRow("pension_share", "half"), request)).toMatchObject([{ code: "share-invalid", row: 2 }]);
    expect((await read(byHand(0.5), request)).warningCodes).toEqual(["nothing-to-split"]);
  });

  test("with a gross salary is coordinated whole, also when it is valued again from the store", async () => {
    const { assumptions } = await under(rules);
    const content = lines(
      `${PERSON},gross_salary,savings,bvg_savings,pension,IV-Grad`,
      "1,m,1975-06-15,disabled,80000,300000,200000,12000,60",
    );
    const input = { assumptions, coordination: [assumptions.law.coordination], skipInvalid: false };
    const first = await computeRun(
      { ...input, source: { files: [scratch().file("m.csv", content)], mapping, idKey: "key" } },
      { workers: 1 },
    );
    expect(first.data.summary.byStatus.active.salary).toBe(0.4 * (80_000 - 26_460));
    expect((await computeRun({ ...input, source: first.members }, { workers: 1 })).results).toEqual(first.results);
  });
});

import { BVG_PLAN } from "@barwert/core";
import { describe, expect, test } from "vitest";
import { ASSUMPTIONS, lines, read, refusal } from "./support.ts";

const retirees = (column, values) => {
  const cells = (value) => ({
    birth_date: "1950-05-05",
    pension: "24000",
    sex: "m",
    group: "",
    status: "retired",
    [column]: value,
  });
  return lines(
    "id;birth_date;pension;sex;group;status",
    ...values.map((value, id) => [id, ...Object.values(cells(value))].join(";")),
  );
};
const many = (value) => new Array(1000).fill(value);
const fieldOf = async (field, content, request?) => (await read(content, request)).list.map((member) => member[field]);

describe("a guess that a late row proves wrong is taken back for all rows", () => {
  test("the order of day and month", async () => {
    const dates = await fieldOf("birthDate", retirees("birth_date", [...many("03/04/1951"), "12/31/1950"]), {
      chunkBytes: 4000,
    });
    expect(new Set(dates)).toEqual(new Set(["1951-03-04", "1950-12-31"]));
  });

  test("the decimal mark", async () => {
    const pensions = await fieldOf("pension", retirees("pension", [...many("24.000"), "18.000,50"]), {
      chunkBytes: 4000,
    });
    expect(new Set(pensions)).toEqual(new Set([24_000, 18_000.5]));
  });

  test("the encoding", async () => {
    const bytes = Buffer.from(retirees("group", [...many("Bern"), ...many("Bern"), "Genève"]), "latin1");
    expect(bytes.length).toBeGreaterThan(65_536);
    expect(new Set(await fieldOf("group", bytes))).toEqual(new Set(["Bern", "Genève"]));
  });
});

describe("what is ambiguous is refused even when rows may be skipped, and a setting settles it", () => {
  test.each([
    [
      "birth_date",
      ["03/04/1951", "11/12/1949"],
      "date-order-ambiguous",
      "--date-order",
      { dateOrder: "mdy" },
      "birthDate",
      "1951-03-04",
    ],
    ["pension", ["24,000", "900"], "decimal-mark-ambiguous", "--decimal-mark", { decimalMark: "." }, "pension", 24_000],
    ["sex", ["0", "1"], "sex-ambiguous", "--mapping", { sex: { 0: "f", 1: "m" } }, "sex", "f"],
  ])("%s of %j", async (column, values, code, flag, mapping, field, first) => {
    const problems = await refusal(retirees(column, values), { skipInvalid: true });
    expect(problems.find((problem) => problem.code === code).remedy).toContain(flag);
    expect((await fieldOf(field, retirees(column, values), { mapping }))[0]).toBe(first);
  });

  test("a column that mixes two orders, where a date depends on it", async () => {
    const problems = await refusal(retirees("birth_date", ["31/12/1950", "30/12/1950", "12/31/1950", "03/04/1951"]), {
      skipInvalid: true,
    });
    expect(problems.find(({ code }) => code === "date-order-mixed")).toMatchObject({
      row: 5,
      message: expect.stringContaining("row 4"),
    });
  });

  test("dates with dots, where one mistyped date is the only evidence", async () => {
    expect(
      (await refusal(retirees("birth_date", ["03.04.1951", "03.13.1951"]), { skipInvalid: true }))[0].remedy,
    ).toContain("--date-order");
  });

  test("a bare Rente", async () => {
    const file = lines("ID;Geschlecht;Geburtsdatum;Status;Rente", "1;m;5.5.1950;AR;367.55");
    expect((await refusal(file))[0].remedy).toContain("--pension-period");
    expect(await fieldOf("pension", file, { mapping: { pensionPeriod: "monthly" } })).toEqual([4410.6]);
  });
});

test("WR needs the fund's own mapping", async () => {
  expect((await refusal(retirees("status", ["WR"])))[0].message).toContain("widow");
  expect(await fieldOf("status", retirees("status", ["WR"]), { mapping: { status: { wr: "survivor" } } })).toEqual([
    "survivor",
  ]);
});

test("one mistyped date among Swiss ones is an invalid row, and changes no other", async () => {
  const { list, errors } = await read(retirees("birth_date", ["31.12.1950", "03.04.1951", "03.13.1951"]), {
    skipInvalid: true,
  });
  expect(list.map(({ birthDate }) => birthDate)).toEqual(["1950-12-31", "1951-04-03"]);
  expect(errors[0].examples).toMatchObject([{ row: 4, value: "03.13.1951" }]);
});

test("a column that proves nothing follows the file's other dates", async () => {
  const file = lines(
    "id,sex,birth_date,status,pension,pension_start,pension_end",
    "1,m,12/31/1950,retired,24000,06/01/2016,12/31/9999",
  );
  expect((await read(file)).list).toEqual([
    { id: "1", sex: "m", birthDate: "1950-12-31", status: "retired", pension: 24_000, pensionStart: "2016-06-01" },
  ]);
});

test("the status decides the century", async () => {
  const file = lines(
    "id;sex;birth_date;status;pension",
    "1;f;05.05.22;retired;9000",
    "2;f;05.05.22;survivor;9000",
    "3;f;05.05.22;orphan;9000",
  );
  expect(await fieldOf("birthDate", file)).toEqual(["1922-05-05", "1922-05-05", "2022-05-05"]);
  expect((await refusal(lines("id;sex;birth_date;status;pension", "1;f;05.05.26;orphan;9000")))[0].code).toBe(
    "born-after-valuation",
  );
});

test("a year of birth alone is taken at mid-year, with a warning", async () => {
  const { list, warningCodes } = await read(lines("ID;Geschlecht;Jahrgang;Status;Jahresrente", "1;m;1950;AR;24000"));
  expect([list[0].birthDate, warningCodes]).toEqual(["1950-06-30", ["birth-year-only"]]);
});

test("a dash is nil, but does not override the plan's pension", async () => {
  const { list } = await read(
    lines("id;sex;birth_date;status;salary;savings;old_age_pension", "1;m;2003-05-05;active;50000;–;-"),
  );
  expect(list).toEqual([{ id: "1", sex: "m", birthDate: "2003-05-05", status: "active", salary: 50_000, savings: 0 }]);
});

describe("a gross salary", () => {
  const file = lines(
    "id;sex;birth_date;status;AHV-Lohn;savings",
    ...[22_680, 22_681, 60_000, 200_000].map((salary) => `${salary};m;2000-05-05;active;${salary};0`),
  );

  test("is coordinated by the BVG amounts of the year", async () => {
    expect(await fieldOf("salary", file)).toEqual([0, 3780, 33_540, 64_260]);
    expect(await fieldOf("salary", file, { assumptions: { ...ASSUMPTIONS, date: "2024-12-31" } })).toEqual([
      3675, 3675, 34_275, 62_475,
    ]);
  });

  test("or by the plan's rule", async () => {
    const plans = [{ ...BVG_PLAN, coordination: { deduction: 10_000, upperLimit: 150_000 } }];
    expect(await fieldOf("salary", file, { assumptions: { ...ASSUMPTIONS, plans } })).toEqual([
      0, 12_681, 50_000, 140_000,
    ]);
  });

  test("is refused for a year whose amounts are unknown", async () => {
    expect((await refusal(file, { assumptions: { ...ASSUMPTIONS, date: "2040-12-31" } }))[0].code).toBe(
      "bvg-year-unknown",
    );
  });

  test("gives way to an insured one", async () => {
    expect(
      await fieldOf(
        "salary",
        lines("id;sex;DOB;status;Salary;Insured salary;savings", "1;m;2000-05-05;active;80000;55000;0"),
      ),
    ).toEqual([55_000]);
  });
});

describe("a plan column", () => {
  const file = lines(
    "id,sex,birth_date,status,pension,Vorsorgeplan",
    "1,m,1950-05-05,retired,24000,Basis",
    "2,m,1950-05-05,retired,24000,KADER",
  );
  const plans = [
    { ...BVG_PLAN, name: "Kader", spouse: { ...BVG_PLAN.spouse, rate: 0 } },
    { ...BVG_PLAN, name: "Basis" },
  ];

  test("picks each member's plan", async () => {
    const { list, summary } = await read(file, { assumptions: { ...ASSUMPTIONS, plans } });
    const onOnePlan = await read(file, { mapping: { columns: { Vorsorgeplan: "ignore" } } });
    expect(list.map(({ plan }) => plan)).toEqual(["Basis", "Kader"]);
    expect(2 * summary.byBenefit.spouse.pensioners).toBe(onOnePlan.summary.byBenefit.spouse.pensioners);
  });

  test("that names plans which were not given is refused", async () => {
    expect((await refusal(file))[0].code).toBe("plan-not-given");
    expect(await refusal(file.replace("KADER", "Plus"), { assumptions: { ...ASSUMPTIONS, plans } })).toMatchObject([
      { code: "plan-unknown", row: 3 },
    ]);
  });
});

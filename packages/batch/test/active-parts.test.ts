import { readFileSync } from "node:fs";
import { BVG_PLAN } from "@barwert/core";
import { describe, expect, test } from "vitest";
import { computeRun } from "../src/index.ts";
import { ASSUMPTIONS, lines, read, scratch } from "./support.ts";

const CODE = "active-part-missing";
const TEMPORARY = { ...BVG_PLAN, disability: { ...BVG_PLAN.disability, term: "temporary" } };
const assumptions = { ...ASSUMPTIONS, plans: [TEMPORARY] };
const HEADER = "id,sex,birth_date,status,salary,savings,pension,IV-Grad";
const disabled = (id, degree = "50") => `${id},m,1975-12-15,disabled,80000,300000,15000,${degree}`;
const active = (id) => `${id},m,1975-12-15,active,40000,150000,,`;

async function warningOf(content, request = {}) {
  return (await read(content, { assumptions, ...request })).warnings.find(({ code }) => code === CODE);
}

describe("a partly disabled member in a savings plan with temporary disability pensions", () => {
  test("is warned of on one row, with its place and the remedy", async () => {
    expect(await warningOf(lines(HEADER, active(1), disabled(2, "50 %")))).toMatchObject({
      count: 1,
      examples: [
        {
          file: expect.stringContaining("members.csv"),
          row: 3,
          column: "IV-Grad",
          value: "50 %",
          remedy: expect.stringContaining("--split-partly-disabled"),
        },
      ],
    });
  });

  test("is not with an active row, before or after it or in another file, nor once split", async () => {
    expect(await warningOf(lines(HEADER, active(1), disabled(1), disabled(2), active(2)))).toBeUndefined();
    expect(await warningOf({ "a.csv": lines(HEADER, disabled(1)), "b.csv": lines(HEADER, active(1)) })).toBeUndefined();
    expect(await warningOf(lines(HEADER, disabled(1)), { mapping: { splitPartlyDisabled: true } })).toBeUndefined();
  });

  test.each(["70", "100", ""])("is not at a degree of '%s', where the pension is whole", async (degree) => {
    expect(await warningOf(lines(HEADER, disabled(1, degree)))).toBeUndefined();
  });

  test("is not on a row that is skipped", async () => {
    const content = lines(HEADER, disabled(1), disabled(1), disabled(2).replace("300000", "-1"));
    expect(await warningOf(content, { skipInvalid: true })).toMatchObject({ count: 1, examples: [{ row: 2 }] });
  });

  test("is judged by the member's own plan", async () => {
    const plans = [
      { ...TEMPORARY, name: "a" },
      { ...BVG_PLAN, name: "b" },
    ];
    const content = lines(`${HEADER},plan`, `${disabled(1)},b`, `${disabled(2)},a`);
    expect((await read(content, { assumptions: { ...ASSUMPTIONS, plans } })).warnings).toMatchObject([
      { code: "partly-disabled", count: 1, examples: [{ row: 2 }] },
      { code: CODE, count: 1, examples: [{ row: 3 }] },
    ]);
  });

  test.each([
    [1, 1 << 19],
    [1, 37],
    [2, 500],
  ])("has the same rows on %i workers, in chunks of %i bytes", async (workers, chunkBytes) => {
    const ids = Array.from({ length: 60 }, (_, id) => id);
    const content = lines(
      `${HEADER},remark`,
      ...ids.map((id) => `${disabled(id)},"two\nlines"`),
      ...ids.filter((id) => id % 2 === 1).map((id) => `${active(id)},`),
    );
    const problemFile = scratch().file("problems.csv");
    const warning = await warningOf(content, { workers, chunkBytes, problemFile });
    const rows = ids.filter((id) => id % 2 === 0).map((id) => id + 2);
    expect([warning.count, warning.examples.map(({ row }) => row)]).toEqual([30, rows.slice(0, 20)]);
    expect(readFileSync(problemFile, "utf8").split(CODE)).toHaveLength(31);
  });

  test("has the warning when picked out to be explained", async () => {
    const content = lines(HEADER, disabled(1), disabled(2));
    expect((await read(content, { assumptions, id: "2" })).found).toMatchObject([
      { warnings: [{ code: CODE, row: 3 }] },
    ]);
  });

  test("keeps the warning when valued again from the store", async () => {
    const input = { assumptions, coordination: [null], skipInvalid: false };
    const files = [scratch().file("members.csv", lines(HEADER, disabled(1)))];
    const first = await computeRun({ ...input, source: { files, mapping: {}, idKey: "key" } }, { workers: 1 });
    const again = await computeRun({ ...input, source: first.members }, { workers: 1 });
    for (const { data } of [first, again]) expect(data.dataWarnings).toEqual([{ code: CODE, count: 1 }]);
  });
});

import { mkdirSync } from "node:fs";
import { expect, test } from "vitest";
import { barwert, barwertJson, scratch } from "./run.ts";

test("every output on a hand-written basis says that its survivors' rates do not improve", () => {
  const { file } = scratch();
  const forBoth = (...lines) => ["m", "f"].flatMap((sex) => lines.map((line) => `${sex},${line}\n`)).join("");
  mkdirSync(file("own"));
  file("own/basis.json", '{"name":"own"}');
  file("own/rates.csv", `sex,age,q,q_survivor\n${forBoth("65,,0.2", "66,,1")}`);
  file("own/rates-by-year.csv", `sex,column,age,2025,2026\n${forBoth("q,65,0.2,0.1", "q,66,1,1")}`);
  const members = file("members.csv", "id,sex,birth_date,status,pension\n1,f,1960-12-15,survivor,12000\n");
  const value = ["value", members, "--date", "2025-12-31", "--basis", file("own")];
  const notice = "No improvement applies to q_survivor: ";

  expect(barwertJson(value).assumptions).toMatchObject({
    mortality: "generational",
    staticColumns: ["m", "f"].map((sex) => ({ sex, column: "q_survivor" })),
    notice: expect.stringContaining(notice),
  });
  for (const call of [value, ["basis", "show", file("own"), "--birth-year", "1960"]]) {
    const { stdout, stderr } = barwert(call);
    expect(stdout).toMatch(/Mortality +generational(, born in 1960)?, except q_survivor\n/);
    expect(stdout + stderr).toContain(notice);
  }
});

import { expect, test } from "vitest";
import { BAD_ROW, codesOf, DATE, MEMBERS } from "../../../packages/service/test/support.ts";
import { barwertJson, scratch } from "./run.ts";

test.each(["simulate", "estimate", "forecast", "compare"])(
  "%s --json says why rows were skipped, and warns of an unusual interest",
  (command) => {
    const { file } = scratch();
    const members = file("members.csv", MEMBERS + BAD_ROW);
    const at = [members, "--date", DATE];
    const fund = ["--fund", file("fund.json", '{ "assets": 1000000 }')];
    const call = {
      simulate: [...at, "--runs", "10"],
      estimate: [...at, ...fund, "--to", "2026-01-31"],
      forecast: [...at, ...fund, "--outlook", "illustrative", "--years", "1"],
      compare: [file("old.csv", MEMBERS), members, "--from-date", "2024-12-31", "--to-date", DATE],
    }[command];
    const { errors, warnings } = barwertJson([command, ...call, "--skip-invalid", "--interest", "10%"]);
    expect(codesOf(errors)).toEqual(["date-invalid"]);
    expect(codesOf(warnings)).toContain("interest-unusual");
  },
);

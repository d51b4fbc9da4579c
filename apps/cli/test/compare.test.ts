import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { yearFile as fixture } from "./example-year.ts";
import { barwert, barwertJson, scratch } from "./run.ts";

// An invented fund at the ends of 2024 and 2025. The simulation that made it also kept its books, in truth.json.
const { francs: books, counts } = JSON.parse(readFileSync(fixture("truth.json"), "utf8"));
const byName = (lines) => Object.fromEntries(lines.map(({ name, amount }) => [name, amount]));

const call = (before, after, ...more) => [
  ...["compare", fixture(before), fixture(after), "--from-date", "2024-12-31", "--to-date", "2025-12-31"],
  ...["--plan", fixture("plan.json"), ...more],
];

function compare(...args) {
  const change = barwertJson(call(...args));
  const actual = Object.fromEntries(change.experience.map((event) => [event.name, event.actual]));
  return { ...change, step: byName(change.steps), actives: byName(change.capital.actives.lines), actual };
}

function expectNear(amount, expected, share, name = "") {
  expect(Math.abs(amount / expected - 1), `${name} ${amount} for ${expected}`).toBeLessThan(share);
}

describe("a year against its books", () => {
  test("retirements are a loss, and part lump sums stand apart", () => {
    const { step, actual, apparentInterest, inferred } = compare("2024.csv", "2025.csv");
    // The books convert women's savings at a rate that is 2 % above the plan file's.
    expectNear(step.retirements, 2.66e6, 0.025);
    expectNear(step["lump-sums"], -books.capital_paid_part_capital, 0.025);
    expect([step["extra-interest"], apparentInterest]).toEqual([0, 0.03]);
    expect(inferred).toEqual(["entries", "purchases", "exits", "withdrawals", "lump-sums", "retirements"]);
    expect(actual).toMatchObject({
      disablements: counts.disablements,
      "deaths-retired": counts.retired_deaths,
      "deaths-disabled": counts.disabled_deaths,
      "deaths-survivors": counts.survivor_deaths,
    });
  });

  test("with the interest credited, each line is near that of the books, and next to nothing is unexplained", () => {
    const { step, actives, capital } = compare("2024.csv", "2025.csv", "--credited", "3%");
    expectNear(step.interest + step["extra-interest"], 47e6, 0.02);
    expectNear(actives.interest + actives["extra-interest"], books.active_interest, 0.02);
    expectNear(step["pensions-paid"], -books.pensions_paid, 0.005);
    expect([capital.actives.opening, capital.actives.closing].map(Math.round)).toEqual([
      books.active_opening,
      books.active_closing,
    ]);
    const ofBooks = {
      credits: books.active_credits,
      entries: books.transfers_in,
      purchases: books.purchases,
      // Without movements, who died or took all as capital has simply left.
      exits: -books.vested_paid - books.capital_paid_all_capital - books.death_savings_released,
      withdrawals: -books.home_ownership,
      conversions: books.disabled_savings_converted - books.savings_converted,
      "disabled-savings": -books.savings_to_disabled,
    };
    for (const [line, amount] of Object.entries(ofBooks)) expectNear(actives[line], amount, 0.05, line);
    expect(Math.abs(step["changed-amounts"])).toBeLessThan(1e-4 * books.active_opening);
  });

  test("one man who takes half of his savings as capital", () => {
    const { step } = compare("ret24.csv", "ret25.csv");
    expectNear(step.retirements, 42_300, 0.002);
    expectNear(step["lump-sums"], -(600_000 * 1.00625 + 9600) / 2, 0.001);
  });

  test("a disability pension under a new id is a disablement, and no entry", () => {
    const { step, actual } = compare("iv24.csv", "iv25.csv");
    expect([actual.disablements, step.entries]).toEqual([1, 0]);
  });
});

test("movements replace what was inferred, and a bad file is refused with its row", () => {
  const { file } = scratch();
  const movements = (row) => ["--movements", file("movements.csv", `Versichertennummer;Grund;Datum;Betrag\n${row}\n`)];
  const { step, inferred } = compare("ret24.csv", "ret25.csv", ...movements("1;Pensionierung;30.06.2025;306'000.50"));
  expect([step["lump-sums"], inferred]).toEqual([-306_000.5, []]);
  const { status, stderr } = barwert(call("ret24.csv", "ret25.csv", ...movements("1;Ferien;30.06.2025;1")));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/row 2.*Ferien/)]);
});

test("two balance sheets give the change of the coverage ratio, in points that add up as they are printed", () => {
  const { file } = scratch();
  const accounts = (date, assets) => file(`${date}.json`, JSON.stringify({ date, assets }));
  const [opening, closing] = [accounts("2024-12-31", 660_000), accounts("2025-12-31", 380_000)];
  const funds = ["--from-fund", opening, "--fund", closing, "--return", "4%", "--costs", "500"];
  const { coverage, balance } = compare("ret24.csv", "ret25.csv", ...funds);
  expect(coverage).toMatchObject({ opening: 1.1, closing: balance.coverageRatio });
  const table = barwert(call("ret24.csv", "ret25.csv", ...funds))
    .stdout.split("Change of the coverage ratio")[1]
    .split("\n\n")[0];
  const hundredths = [...table.matchAll(/(-?\d+)\.(\d\d)(?: %)?$/gm)].map(([, whole, part]) => Number(whole + part));
  expect(hundredths.length).toBeGreaterThan(8);
  expect(hundredths.slice(0, -1).reduce((a, b) => a + b)).toBe(hundredths.at(-1));

  expect(barwert(call("ret24.csv", "ret25.csv", "--return", "4%")).status).toBe(2);
  expect(barwert(call("ret24.csv", "ret25.csv", "--from-fund", closing, "--fund", opening))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("these accounts are of 2024-12-31"),
  });
});

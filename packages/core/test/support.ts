import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { type Assumptions, BVG_PLAN, createBasis } from "../src/index.ts";

const TABLES = new URL("../../../tables/", import.meta.url);

/** Rows as objects, with numbers as numbers and blank cells left out. */
export function readCsv(url) {
  const { data } = Papa.parse(readFileSync(url, "utf8"), {
    header: true,
    dynamicTyping: (column) => !/date|_start|_end$/.test(column),
    skipEmptyLines: true,
  });
  return data.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null && value !== "")),
  );
}

export function shippedTable(path) {
  return readCsv(new URL(path, TABLES));
}

export function shippedBasis(name) {
  const description = JSON.parse(readFileSync(new URL(`bases/${name}/basis.json`, TABLES), "utf8"));
  return createBasis(description, shippedTable(`bases/${name}/rates.csv`));
}

export const SWISS_OPEN = shippedBasis("swiss-open");

export function planWith(changes) {
  const merged = Object.entries(changes).map(([key, value]) => [
    key,
    typeof value === "object" && key !== "credits" ? { ...BVG_PLAN[key], ...value } : value,
  ]);
  return { ...BVG_PLAN, ...Object.fromEntries(merged) };
}

export function assumptionsWith({ plan = {}, ...changes } = {}): Assumptions {
  return {
    date: "2025-12-31",
    basis: SWISS_OPEN,
    plans: [planWith(plan)],
    interest: 0.0175,
    model: "rational",
    ...changes,
  };
}

export function fixture(name) {
  return new URL(`fixtures/${name}`, import.meta.url);
}

export const readMembers = (name) =>
  readCsv(fixture(name)).map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([column, value]) => [
        column.replace(/_(.)/g, (_, letter) => letter.toUpperCase()),
        column === "married" ? value === "yes" : value,
      ]),
    ),
  );

/** The invented fund of the reference cases, with all eight statuses. */
export const CASE_MEMBERS = readMembers("members.csv");

/** The four reference runs: each plan's file, and the assumptions that differ from the defaults. */
export const CASES = [
  ["bvg", {}],
  ["indexed", { period: 2022 }],
  ["defined-benefit", { model: "practical" }],
  ["temporary-disability", {}],
].map(([name, changes]) => ({
  name,
  assumptions: assumptionsWith({ ...changes, plan: JSON.parse(readFileSync(fixture(`${name}.plan.json`), "utf8")) }),
}));

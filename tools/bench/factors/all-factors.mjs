// Prints an active's nine factors for each sex, generation and starting age, and the seconds that each round took.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BVG_PLAN, createBasis, DEFAULT_INTEREST, Generations, SEXES } from "@barwert/core";
import { plainCohorts } from "./plain-cohorts.mjs";

const [method, folder, year, rounds] = process.argv.slice(2);
const PENSIONS = ["own", "spouse", "orphans", "children"];

function readRows() {
  const lines = readFileSync(join(folder, "rates.csv"), "utf8").trim().split("\n");
  const [headings, ...rows] = lines.map((line) => line.split(","));
  const entryOf = (cell, at) => (cell === "" ? [] : [[headings[at], headings[at] === "sex" ? cell : Number(cell)]]);
  return rows.map((cells) => Object.fromEntries(cells.flatMap(entryOf)));
}

const description = JSON.parse(readFileSync(join(folder, "basis.json"), "utf8"));
const rows = readRows();
const basis = createBasis(description, rows);
const assumptions = { plan: BVG_PLAN, interest: DEFAULT_INTEREST };

function backwardPass() {
  const generations = new Generations({ ...assumptions, basis, model: "rational" });
  return (sex, birthYear, age) => {
    const { ofDisabilityPension, ofOldAgePension, contributions } = generations.of(sex, birthYear, age).active;
    return [
      ...PENSIONS.map((pension) => ofDisabilityPension[pension](age)),
      ...PENSIONS.map((pension) => ofOldAgePension[pension](age)),
      contributions(age),
    ];
  };
}

function allFactors() {
  const factorsOf =
    method === "core" ? backwardPass() : plainCohorts({ ...assumptions, ...description, rows }, method === "tabulated");
  const cohorts = [];
  for (const sex of SEXES) {
    const { firstAge } = basis.rates[sex];
    for (let ageNow = firstAge; ageNow < BVG_PLAN.retirementAge[sex]; ageNow++) {
      for (let age = firstAge; age < BVG_PLAN.retirementAge[sex]; age++)
        cohorts.push(factorsOf(sex, year - ageNow, age));
    }
  }
  return cohorts;
}

const times = [];
let cohorts;
while (times.length < Number(rounds)) {
  const start = performance.now();
  cohorts = allFactors();
  times.push((performance.now() - start) / 1000);
}
console.log(JSON.stringify({ times, cohorts }));

import { readFileSync } from "node:fs";
import { Ias19Valuer, ias19ResultAt, outlookWith, summariseIas19 } from "../src/index.ts";
import { rulesOf, under } from "./real-plans.ts";
import { fixture } from "./support.ts";

export const outlookOf = (name) => JSON.parse(readFileSync(fixture(`ias19/${name}.outlook.json`), "utf8"));

export function ias19Under(rules, outlook, changes = {}) {
  const { interest, model, ...assumptions } = under(rules);
  return { ...assumptions, discount: 0.011, outlook: outlookWith(outlook), ...changes };
}

/** The three reference runs, which a separate implementation computed. */
export const IAS19_CASES = [
  ["federal", "federal"],
  ["formula", "federal"],
  ["final-salary", "final-salary"],
].map(([name, plan]) => ({ name, assumptions: ias19Under(rulesOf(plan), outlookOf(name)) }));

export function resultsOf(members, assumptions) {
  const { results } = new Ias19Valuer({ assumptions, scenarios: [] }).valueList(members);
  return members.map((_, row) => ias19ResultAt(results, row));
}

export function summaryOf(members, assumptions, request = {}) {
  const whole = { assumptions, scenarios: [], ...request };
  return summariseIas19(whole, new Ias19Valuer(whole).valueList(members).tally);
}

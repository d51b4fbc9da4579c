import { readFileSync } from "node:fs";
import { PLAN_KEYS, settle } from "../src/index.ts";
import { assumptionsWith, fixture, readMembers } from "./support.ts";

/** Art. 5 and 12 BVV 2 in 2025. */
export const LAW_2025 = {
  coordination: { entryThreshold: 22_680, deduction: 26_460, upperLimit: 90_720, minimum: 3780 },
  coordinationYear: 2025,
  isProvisional: false,
  minimumInterest: 0.0125,
  interestYear: 2025,
};

export const under = (rules, changes = {}) => ({
  ...assumptionsWith(changes),
  law: LAW_2025,
  plans: [settle(PLAN_KEYS, rules)],
});

export const rulesOf = (name) => JSON.parse(readFileSync(fixture(`plans/${name}.plan.json`), "utf8"));

/** An invented fund with shadow accounts, and three plans that are modelled on published ones. */
export const PLAN_MEMBERS = readMembers("plans/members.csv");
export const PLAN_CASES = ["federal", "split", "final-salary"].map((name) => ({
  name: `plans/${name}`,
  members: PLAN_MEMBERS,
  assumptions: under(rulesOf(name)),
}));

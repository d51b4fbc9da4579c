import { existsSync } from "node:fs";
import { basename } from "node:path";
import { BVG_PLAN, PLAN_KEYS, type Plan, refuse, settle } from "@barwert/core";
import { finding } from "#problems";
import { wordKey } from "../tabular/words.ts";
import { readJsonFile } from "./json-file.ts";
import { checked, objectOf, shapeOf } from "./schema.ts";

const planSchema = objectOf(shapeOf(PLAN_KEYS));

/** A plan's JSON, with the BVG plan's value for each key left out. Nested objects are merged; `credits` is replaced whole. */
export function parsePlan(json: unknown): Plan {
  const { type, pensionRate, ...rules } = settle(PLAN_KEYS, checked(planSchema, json));
  if (type === "savings" && pensionRate === undefined) return { type, ...rules };
  if (type === "defined-benefit" && pensionRate !== undefined) return { type, ...rules, pensionRate };
  return refuse(finding(type === "savings" ? "pension-rate-misplaced" : "pension-rate-misplaced.missing"));
}

export function readPlan(file: string): Promise<Plan> {
  return readJsonFile(file, parsePlan);
}

/** `FILE` or `NAME=FILE`. A file whose own name holds "=" is still found. */
export function splitPlanArgument(argument: string): { readonly name?: string; readonly file: string } {
  const equals = argument.indexOf("=");
  return equals <= 0 || existsSync(argument)
    ? { file: argument }
    : { name: argument.slice(0, equals), file: argument.slice(equals + 1) };
}

/** Each is `FILE` or `NAME=FILE`. One of several is named by its NAME, else by its `name` key, else after its file. */
export async function readPlans(planArguments: readonly string[]): Promise<Plan[]> {
  const plans: Plan[] = [];
  for (const { name: givenName, file } of planArguments.map(splitPlanArgument)) {
    const plan = await readPlan(file);
    const fileName = planArguments.length > 1 ? basename(file).replace(/(\.plan)?\.json$/i, "") : undefined;
    const name = givenName ?? plan.name ?? fileName;
    if (name !== undefined && plans.some((other) => wordKey(other.name ?? "") === wordKey(name))) {
      refuse(finding("plan-name-repeated.files", { name }), { file });
    }
    plans.push(name === undefined ? plan : { ...plan, name });
  }
  return plans.length === 0 ? [BVG_PLAN] : plans;
}

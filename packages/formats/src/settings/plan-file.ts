import { existsSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { BVG_PLAN, checkPlan, PLAN_KEYS, type Plan, refuse, type Settled, settle } from "@barwert/core";
import * as z from "zod/mini";
import { finding } from "#problems";
import { installedPath } from "../files/installation.ts";
import { wordKey } from "../tabular/words.ts";
import { readJsonFile } from "./json-file.ts";
import { checked, objectOf, shapeOf } from "./schema.ts";

// Lazy, like the other large schemas: every command and every thread would build them at its start.
const planSchema = z.lazy(() => objectOf(shapeOf(PLAN_KEYS)));

function planOfKind({ type, pensionRate, ...rules }: Settled<typeof PLAN_KEYS>): Plan {
  if (type === "savings" && pensionRate === undefined) return { type, ...rules };
  if (type === "defined-benefit" && pensionRate !== undefined) return { type, ...rules, pensionRate };
  return refuse(finding(type === "savings" ? "pension-rate-misplaced" : "pension-rate-misplaced.missing"));
}

/** A plan's JSON, with the BVG plan's value for each key left out. Nested objects are merged; a table of rates is replaced whole. */
export function parsePlan(json: unknown): Plan {
  const plan = planOfKind(settle(PLAN_KEYS, checked(planSchema, json)));
  checkPlan(plan);
  return plan;
}

export function readPlan(file: string): Promise<Plan> {
  return readJsonFile(file, parsePlan);
}

const PLAN_ENDING = /(\.plan)?\.json$/i;

export function examplePlans(): string[] {
  return readdirSync(installedPath("tables", "plans")).map((file) => file.replace(PLAN_ENDING, ""));
}

export function examplePlanFile(name: string): string {
  return installedPath("tables", "plans", `${name}.plan.json`);
}

export function readExamplePlan(name: string): Promise<Plan> {
  return readPlan(examplePlanFile(name));
}

/** `FILE` or `NAME=FILE`. A file whose own name holds "=" is still found. */
export function splitPlanArgument(argument: string): { readonly name?: string; readonly file: string } {
  const equals = argument.indexOf("=");
  return equals <= 0 || existsSync(argument)
    ? { file: argument }
    : { name: argument.slice(0, equals), file: argument.slice(equals + 1) };
}

function readFileOrExample(file: string): Promise<Plan> {
  if (existsSync(file) || /[./\\]/.test(file)) return readPlan(file);
  if (examplePlans().includes(file)) return readExamplePlan(file);
  return refuse(finding("plan-not-found", { examples: examplePlans().join(", ") }), { file });
}

/** Each is `FILE` or `NAME=FILE`, where a FILE that does not exist may be an example's name. One of several is named by its NAME, else by its `name` key, else after its file. */
export async function readPlans(planArguments: readonly string[]): Promise<Plan[]> {
  const plans: Plan[] = [];
  for (const { name: givenName, file } of planArguments.map(splitPlanArgument)) {
    const plan = await readFileOrExample(file);
    const fileName = planArguments.length > 1 ? basename(file).replace(PLAN_ENDING, "") : undefined;
    const name = givenName ?? plan.name ?? fileName;
    if (name !== undefined && plans.some((other) => wordKey(other.name ?? "") === wordKey(name))) {
      refuse(finding("plan-name-repeated.files", { name }), { file });
    }
    plans.push(name === undefined ? plan : { ...plan, name });
  }
  return plans.length === 0 ? [BVG_PLAN] : plans;
}

import { existsSync } from "node:fs";
import { basename } from "node:path";
import { BVG_PLAN, LONGEST_WAITING_YEARS, type Plan, refuse } from "@barwert/core";
import * as z from "zod/mini";
import { wordKey } from "../tabular/words.ts";
import { readJsonFile } from "./json-file.ts";
import { checked, francs, numberIn, objectOf, oneOf, rateIn, text, wholeNumberIn } from "./schema.ts";

const partial = <Shape extends z.core.$ZodLooseShape>(shape: Shape) => z.partial(objectOf(shape));
const retirementAge = wholeNumberIn(40, 80);
const childAge = wholeNumberIn(0, 30);
const share = rateIn(0, 1);
const bandStart = z.string().check(z.regex(/^[1-9]?\d$/, { error: 'a band\'s first age, such as "25"' }));

const planSchema = partial({
  name: text,
  type: oneOf(["savings", "defined-benefit"]),
  pensionRate: share,
  retirementAge: partial({ m: retirementAge, f: retirementAge }),
  paymentsPerYear: wholeNumberIn(1, 365),
  credits: z.record(bandStart, share, { error: 'an object such as {"25": 0.07}' }),
  savingsInterest: rateIn(-0.2, 0.2),
  conversionRate: rateIn(0, 0.2),
  disability: partial({ term: oneOf(["lifelong", "temporary"]), rate: z.nullable(share) }),
  spouse: partial({
    rate: share,
    method: oneOf(["collective", "individual"]),
    minAge: numberIn(0, 120),
    lumpSumYears: numberIn(0, 20),
  }),
  children: partial({
    orphanRate: share,
    childRate: share,
    endAge: childAge,
    listedEndAge: childAge,
    ofPensioners: oneOf(["listed", "collective"]),
  }),
  indexation: partial({ rate: rateIn(0, 0.2), waitingYears: wholeNumberIn(1, LONGEST_WAITING_YEARS) }),
  coordination: partial({ entryThreshold: francs, deduction: francs, upperLimit: francs, minimum: francs }),
});

/** A plan's JSON, with the BVG plan's value for each key left out. Nested objects are merged; `credits` is replaced whole. */
export function parsePlan(json: unknown): Plan {
  const { type = "savings", pensionRate, ...given } = checked(planSchema, json);
  const { rate, term = BVG_PLAN.disability.term } = given.disability ?? {};
  const rules = {
    ...BVG_PLAN,
    ...given,
    retirementAge: { ...BVG_PLAN.retirementAge, ...given.retirementAge },
    disability: rate === undefined || rate === null ? { term } : { term, rate },
    spouse: { ...BVG_PLAN.spouse, ...given.spouse },
    children: { ...BVG_PLAN.children, ...given.children },
    indexation: { ...BVG_PLAN.indexation, ...given.indexation },
  };
  if (type === "savings" && pensionRate === undefined) return { ...rules, type };
  if (type === "defined-benefit" && pensionRate !== undefined) return { ...rules, type, pensionRate };
  return refuse({
    code: "pension-rate-misplaced",
    message:
      type === "savings" ? 'a savings plan has no "pensionRate"' : 'a defined-benefit plan needs a "pensionRate"',
    remedy:
      type === "savings"
        ? 'Remove it, or add "type": "defined-benefit".'
        : "Give the old-age pension as a share of the salary, such as 0.6.",
  });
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
      refuse({
        code: "plan-name-repeated",
        file,
        message: `two plans are named "${name}"`,
        remedy: "Name each with --plan NAME=FILE.",
      });
    }
    plans.push(name === undefined ? plan : { ...plan, name });
  }
  return plans.length === 0 ? [BVG_PLAN] : plans;
}

import { MODELS, type Plan, refuse, SEXES } from "@barwert/core";
import {
  basisFromJson,
  checked,
  examplePlans,
  mustBe,
  objectOf,
  oneOf,
  parsePlan,
  parseRateMeaning,
  rateIn,
  readBasis,
  readCurve,
  readExamplePlan,
  shippedBases,
  text,
  wholeNumberIn,
  YEAR_KINDS,
} from "@barwert/formats";
import * as z from "zod/mini";
import { finding, phrase } from "#problems";
import { saveInLibrary } from "../../funds/audited-values.ts";
import { libraryOf, putBasis, putPlan, readFromLibrary } from "../../funds/documents.ts";
import { changeFund } from "../../funds/funds.ts";
import { checkedName } from "../../names.ts";
import { nextNight, scheduleOf, setSchedule } from "../../nightly/schedule.ts";
import { onFund, refuseUnknown } from "../access.ts";
import { useUpDraft } from "../callers-drafts.ts";

const SOME_PLANS = mustBe(phrase("expected.plans"));

export const ASSUMPTION_FIELDS = {
  basis: text,
  plans: z.array(text, SOME_PLANS).check(z.minLength(1, SOME_PLANS)),
  interest: rateIn(-0.2, 0.2),
  model: oneOf(MODELS),
  period: z.nullable(wholeNumberIn(1900, 2200)),
};

// The inbox is not among them: it is a path on the server, which only the command line may set.
const settingsSchema = z.partial(objectOf({ ...ASSUMPTION_FIELDS, threshold: rateIn(0, 1), skipInvalid: z.boolean() }));

const importSchema = objectOf({
  name: text,
  baseYear: z.optional(wholeNumberIn(1800, 2200)),
  sex: z.optional(oneOf(SEXES)),
  unit: z.optional(oneOf(["per-cent", "per-mille"])),
  years: z.optional(oneOf(YEAR_KINDS)),
  dependent: z.optional(z.boolean()),
  /** By a file's name, a sheet's name or a heading. */
  meanings: z._default(z.record(z.string(), text), {}),
  /** By a file's name, the only part of it to take. */
  parts: z._default(z.record(z.string(), text), {}),
});

export const SETTINGS = {
  settings: onFund("actuary", async ({ store, fund }) => {
    const schedule = await scheduleOf(store, fund.id);
    const library = {
      bases: await libraryOf(store, fund.id, "basis"),
      plans: await libraryOf(store, fund.id, "plan"),
      shippedBases: shippedBases(),
      examplePlans: examplePlans(),
    };
    return {
      ...fund.settings,
      inbox: fund.inbox,
      schedule,
      nextNight: nextNight(schedule, new Date())?.toISOString(),
      library,
    };
  }),

  changeSettings: onFund(
    "actuary",
    async (caller, changes: unknown) =>
      void (await changeFund(caller, caller.fund.id, checked(settingsSchema, changes))),
  ),

  setCurve: onFund("actuary", async (caller, draftId: string, part?: string) => {
    const curve = await useUpDraft(caller, draftId, ({ files: [{ path, name }] }) =>
      readCurve(part ? `${path}#${part.replaceAll("#", "")}` : path, name),
    );
    await changeFund(caller, caller.fund.id, { interest: curve });
  }),

  setSchedule: onFund("actuary", (caller, days: string, time: string) => setSchedule(caller, caller.fund, days, time)),

  plan: onFund(
    "actuary",
    async ({ store, fund }, name: string): Promise<Plan> =>
      JSON.parse(await readFromLibrary(store, fund.id, "plan", name)),
  ),

  savePlan: onFund("actuary", async (caller, json: unknown) => {
    const plan = parsePlan(json);
    const named = { ...plan, name: checkedName(plan.name ?? "") };
    return saveInLibrary(caller, "plan-saved", (store) => putPlan(store, caller.fund.id, named));
  }),

  examplePlan: onFund("actuary", (_, name: string) =>
    examplePlans().includes(name) ? readExamplePlan(name) : refuseUnknown(),
  ),

  basis: onFund("actuary", async ({ store, fund }, name: string) =>
    basisFromJson(await readFromLibrary(store, fund.id, "basis", name)),
  ),

  copyShippedBasis: onFund("actuary", async (caller, shipped: string) => {
    if (!shippedBases().includes(shipped)) refuseUnknown();
    const basis = await readBasis(shipped);
    return saveInLibrary(caller, "basis-saved", (store) => putBasis(store, caller.fund.id, basis));
  }),

  /** It never replaces a basis, since the fund's next run would silently be on the new rates. */
  importBasis: onFund("actuary", async (caller, draftId: string, given: unknown) => {
    const { store, fund, helpers } = caller;
    return useUpDraft(caller, draftId, async (draft) => {
      const { meanings, parts, ...options } = checked(importSchema, given);
      const name = checkedName(options.name);
      if ((await libraryOf(store, fund.id, "basis")).includes(name)) refuse(finding("basis-exists"), { value: name });
      const parsed = Object.entries(meanings).map(([key, meaning]) => [key, parseRateMeaning(meaning)] as const);
      const partOf = new Map(Object.entries(parts));
      const stray = [...partOf.keys()].find((key) => !draft.files.some((file) => file.name === key));
      if (stray !== undefined) refuse(finding("part-unknown.file", { name: stray }));
      const files = draft.files.map((file) => ({
        ...file,
        part: partOf.get(file.name),
        ...parsed.find(([key]) => key === file.name)?.[1],
      }));
      const mapping = Object.fromEntries(parsed.filter(([key]) => !files.some((file) => file.name === key)));
      const { basis, readings, warnings } = await helpers.perform("importBasis", files, { ...options, name, mapping });
      await saveInLibrary(caller, "basis-saved", (queries) => putBasis(queries, fund.id, basis));
      return { name, readings, warnings };
    });
  }),
};

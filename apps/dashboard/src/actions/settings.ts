"use server";

import { redirect } from "next/navigation";
import { finding } from "#problems";
import { asJson } from "@/lib/fields.ts";
import { speaker } from "@/lib/preferences.ts";
import { fundPath, withQuery } from "@/lib/routes.ts";
import { assumptionsIn, changedSince, nightlyIn, unlessInConflict } from "@/lib/versions.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";
import { basisImportOf } from "./values/basis.ts";
import { assumptionsOf, planOf } from "./values/settings.ts";

export async function saveAssumptions(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    unlessInConflict(
      fields,
      async () => changedSince(fields, assumptionsIn(await session.settings(fund))),
      () => session.changeSettings(fund, asJson(assumptionsOf(fields))).then(() => SAVED),
    ),
  );
}

export async function saveCurve(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session.setCurve(fund, fields.text("draft"), fields.optional("part")).then(() => SAVED),
  );
}

export async function saveNightly(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    unlessInConflict(
      fields,
      async () => changedSince(fields, nightlyIn(await session.settings(fund))),
      async () => {
        const changes = { threshold: fields.rate("threshold"), skipInvalid: fields.isChecked("skipInvalid") };
        await session.changeSettings(fund, asJson(changes));
        await session.setSchedule(fund, fields.text("days"), fields.text("time"));
        return SAVED;
      },
    ),
  );
}

export async function savePlan(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const name = fields.text("plan.name").trim().normalize();
    const isShown = name === fields.text("shown");
    async function findConflict() {
      const isStored = (await session.settings(fund)).library.plans.includes(name);
      if (isShown) return changedSince(fields, isStored && (await session.plan(fund, name)));
      return isStored ? finding("stored-differs.plan", { name }) : undefined;
    }
    await unlessInConflict(fields, findConflict, () => session.savePlan(fund, planOf(fields)));
    return isShown ? SAVED : redirect(fundPath(fund, `/plans${withQuery({ name })}`));
  });
}

export async function importBasis(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const { readings, warnings } = await session.importBasis(fund, fields.text("draft"), basisImportOf(fields));
    const t = await speaker();
    const read = readings.map(({ source, sex, column, firstAge, lastAge, conversions }) =>
      [
        `${source} → ${t(`quantity.${column}`)}, ${t(`sex.${sex}`)}, ${firstAge}–${lastAge}`,
        ...conversions.map(t.phrase),
      ].join("; "),
    );
    return { message: "imported", notes: [...read, ...warnings.map(t.phrase)] };
  });
}

export async function copyShippedBasis(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session.copyShippedBasis(fund, fields.text("shipped")).then(() => SAVED),
  );
}

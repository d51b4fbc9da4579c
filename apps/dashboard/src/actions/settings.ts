"use server";

import { redirect } from "next/navigation";
import { asJson } from "@/lib/fields.ts";
import { speaker } from "@/lib/preferences.ts";
import { withQuery } from "@/lib/routes.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";
import { assumptionsOf, basisImportOf, planOf } from "./form-values.ts";

export async function saveAssumptions(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session.changeSettings(fund, asJson(assumptionsOf(fields))).then(() => SAVED),
  );
}

export async function saveCurve(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) => session.setCurve(fund, fields.text("draft")).then(() => SAVED));
}

export async function saveNightly(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    await session.changeSettings(
      fund,
      asJson({ threshold: fields.rate("threshold"), skipInvalid: fields.isChecked("skipInvalid") }),
    );
    await session.setSchedule(fund, fields.text("days"), fields.text("time"));
    return SAVED;
  });
}

export async function savePlan(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session
      .savePlan(fund, planOf(fields))
      .then((name) => (name === fields.text("shown") ? SAVED : redirect(`/funds/${fund}/plans${withQuery({ name })}`))),
  );
}

export async function importBasis(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const { readings, warnings } = await session.importBasis(fund, fields.text("draft"), basisImportOf(fields));
    const t = await speaker();
    const read = readings.map(({ source, sex, column, firstAge, lastAge, conversions }) =>
      [`${source} → ${sex} ${column}, ${firstAge}–${lastAge}`, ...conversions.map(t.phrase)].join("; "),
    );
    return { message: "imported", notes: [...read, ...warnings.map(t.phrase)] };
  });
}

export async function copyShippedBasis(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session.copyShippedBasis(fund, fields.text("shipped")).then(() => SAVED),
  );
}

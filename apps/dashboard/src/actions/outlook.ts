"use server";

import { changedSince, unlessInConflict } from "@/lib/versions.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";
import { outlookOf } from "./outlook-values.ts";

export async function saveOutlook(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    unlessInConflict(
      fields,
      // The example is meant to replace whatever is stored, and has no version.
      async () =>
        fields.optional("version") ? changedSince(fields, (await session.settings(fund)).outlook) : undefined,
      () => session.setOutlook(fund, outlookOf(fields)).then(() => SAVED),
    ),
  );
}

export async function saveMeasures(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session.saveMeasures(fund, fields.text("name"), JSON.parse(fields.text("measures"))).then(() => SAVED),
  );
}

export async function removeMeasures(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) => session.removeMeasures(fund, fields.text("name")).then(() => ({})));
}

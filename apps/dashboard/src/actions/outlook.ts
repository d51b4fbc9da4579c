"use server";

import type { Session } from "@barwert/service";
import { finding } from "#problems";
import type { Fields } from "@/lib/fields.ts";
import { changedSince, unlessInConflict } from "@/lib/versions.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";
import { outlookOf } from "./values/outlook.ts";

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

/** The conflict, if the set under this name is not the one that the page has shown, or the page has shown none. */
async function changedSet(session: Session, fields: Fields, fund: string) {
  const name = fields.text("name").trim().normalize();
  const stored = (await session.savedMeasures(fund)).find((set) => set.name === name);
  if (fields.optional("version")) return changedSince(fields, stored?.measures);
  return stored && finding("stored-differs.measures", { name });
}

export async function saveMeasures(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    unlessInConflict(
      fields,
      () => changedSet(session, fields, fund),
      () => session.saveMeasures(fund, fields.text("name"), JSON.parse(fields.text("measures"))).then(() => SAVED),
    ),
  );
}

export async function removeMeasures(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    unlessInConflict(
      fields,
      () => changedSet(session, fields, fund),
      () => session.removeMeasures(fund, fields.text("name")).then(() => ({})),
    ),
  );
}

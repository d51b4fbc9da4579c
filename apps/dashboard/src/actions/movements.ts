"use server";

import { attempt, type Outcome, SAVED } from "./attempt.ts";

export async function importMovements(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    await session.importMovements(fund, fields.text("draft"), fields.text("until"));
    return { message: "change.movementsStored" };
  });
}

export async function removeMovements(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session.removeMovements(fund, fields.text("until")).then(() => SAVED),
  );
}

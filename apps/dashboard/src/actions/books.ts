"use server";

import { redirect } from "next/navigation";
import { fundPath, withQuery } from "@/lib/routes.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";
import { accountsOf } from "./form-values.ts";

export async function saveAccounts(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    await session.setAccounts(fund, accountsOf(fields));
    const date = fields.text("date");
    return date === fields.text("shown") ? SAVED : redirect(fundPath(fund, `/accounts${withQuery({ date })}`));
  });
}

export async function removeAccounts(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    await session.removeAccounts(fund, fields.text("date"));
    redirect(fundPath(fund, "/accounts"));
  });
}

/** Only the months that were changed are sent on, so a return that arrived meanwhile stays. */
export async function saveReturns(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const changed = fields.all("month").filter((date) => fields.rate(`return.${date}`) !== fields.rate(`was.${date}`));
    await session.setReturns(
      fund,
      changed.map((date) => ({ date, return: fields.rate(`return.${date}`) ?? null })),
    );
    return SAVED;
  });
}

export async function importReturns(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) => session.importReturns(fund, fields.text("draft")).then(() => SAVED));
}

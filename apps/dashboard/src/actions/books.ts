"use server";

import { isSameInstant } from "@barwert/core";
import { swissDate } from "@barwert/report";
import { redirect } from "next/navigation";
import { finding } from "#problems";
import { inPercent } from "@/lib/format.ts";
import { fundPath, withQuery } from "@/lib/routes.ts";
import { changedSince, unlessInConflict } from "@/lib/versions.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";
import { accountsOf } from "./values/accounts.ts";

export async function saveAccounts(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const [date, shown] = [fields.text("date"), fields.text("shown")];
    async function findConflict() {
      const stored = (await session.accounts(fund)).find((other) => other.date && isSameInstant(other.date, date));
      if (shown && isSameInstant(shown, date)) return changedSince(fields, stored);
      return stored?.date === undefined
        ? undefined
        : finding("stored-differs.accounts", { date: swissDate(stored.date) });
    }
    await unlessInConflict(fields, findConflict, () => session.setAccounts(fund, accountsOf(fields)));
    return date === shown ? SAVED : redirect(fundPath(fund, `/accounts${withQuery({ date })}`));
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
    async function findConflict() {
      const stored = new Map((await session.returns(fund)).map((month) => [month.date, inPercent(month.return)]));
      const isStale = changed.some((date) => stored.get(date) !== fields.number(`was.${date}`));
      return isStale ? finding("stored-differs") : undefined;
    }
    const returns = changed.map((date) => ({ date, return: fields.rate(`return.${date}`) ?? null }));
    await unlessInConflict(fields, findConflict, () => session.setReturns(fund, returns));
    return SAVED;
  });
}

export async function importReturns(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) => session.importReturns(fund, fields.text("draft")).then(() => SAVED));
}

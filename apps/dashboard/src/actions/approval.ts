"use server";

import type { Session } from "@barwert/service";
import type { Fields } from "@/lib/fields.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";

/** The page shows the outcome by itself. */
function onRun(
  form: FormData,
  work: (session: Session, fund: string, run: number, fields: Fields) => Promise<unknown>,
) {
  return attempt(form, (session, fields, fund) =>
    work(session, fund, Number(fields.text("run")), fields).then(() => ({})),
  );
}

export async function approveRun(form: FormData): Promise<Outcome> {
  return onRun(form, (session, fund, run, fields) =>
    session.approveRun(fund, run, {
      comment: fields.text("comment"),
      replaces: Number(fields.text("replaces")) || null,
    }),
  );
}

export async function withdrawApproval(form: FormData): Promise<Outcome> {
  return onRun(form, (session, fund, run, fields) =>
    session.withdrawApproval(fund, run, { comment: fields.text("reason") }),
  );
}

export async function shareRun(form: FormData): Promise<Outcome> {
  return onRun(form, (session, fund, run, fields) => session.shareRun(fund, run, fields.text("shared") === "yes"));
}

export async function renameRun(form: FormData): Promise<Outcome> {
  return onRun(form, (session, fund, run, fields) => session.renameRun(fund, run, { name: fields.text("runName") }));
}

export async function requireSecondApprover(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session.requireSecondApprover(fund, fields.isChecked("secondApprover")).then(() => SAVED),
  );
}

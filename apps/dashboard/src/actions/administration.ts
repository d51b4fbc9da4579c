"use server";

import { redirect } from "next/navigation";
import { finding } from "#problems";
import { fundPath } from "@/lib/routes.ts";
import { changedSince, unlessInConflict } from "@/lib/versions.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";

export async function createFund(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields) => redirect(fundPath(await session.createFund(fields.text("name")))));
}

export async function addUser(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields) => ({
    message: "linkMade",
    secret: await session.addUser(fields.text("email"), fields.text("name"), fields.isChecked("isAdministrator")),
  }));
}

export async function inviteAgain(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields) => ({
    message: "linkMade",
    secret: await session.inviteAgain(fields.text("email")),
  }));
}

export async function setAdministrator(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields) =>
    session.setAdministrator(fields.text("email"), fields.text("isAdministrator") === "true").then(() => ({})),
  );
}

export async function removeUser(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields) => session.removeUser(fields.text("email")).then(() => ({})));
}

export async function requireSecondFactor(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields) =>
    session.requireSecondFactor(fields.isChecked("isRequired")).then(() => SAVED),
  );
}

export async function resetSecondFactor(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields) => session.resetSecondFactor(fields.text("email")).then(() => ({})));
}

export async function revokeAnyKey(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields) => session.revokeAnyKey(fields.text("key")).then(() => ({})));
}

export async function scheduleBackups(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields) =>
    unlessInConflict(
      fields,
      async () => changedSince(fields, (await session.backups()).schedule),
      () => session.scheduleBackups(fields.text("days"), fields.text("time"), fields.number("keep")).then(() => SAVED),
    ),
  );
}

export async function backUp(form: FormData): Promise<Outcome> {
  return attempt(form, (session) => session.backUp().then(() => ({ message: "backupMade" })));
}

export async function grant(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session.grant(fund, fields.text("email"), fields.text("role")).then(() => SAVED),
  );
}

export async function renameFund(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) => session.renameFund(fund, fields.text("name")).then(() => SAVED));
}

export async function deleteFund(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    if (fields.optional("name") !== (await session.fund(fund)).name) return { problems: [finding("name-differs")] };
    await session.deleteFund(fund);
    redirect("/");
  });
}

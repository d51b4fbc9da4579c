"use server";

import type { SessionCookie } from "@barwert/service";
import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { Fields } from "@/lib/fields.ts";
import { application, orProblems } from "@/lib/session.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";

const A_YEAR_IN_SECONDS = 365 * 86_400;

async function client(): Promise<string> {
  return (await headers()).get("x-barwert-client") ?? "";
}

async function keepSession(cookie: SessionCookie): Promise<void> {
  (await cookies()).set({ ...cookie, httpOnly: true, sameSite: "lax", path: "/" });
}

async function enter(emailOf: () => Promise<string>, password: string): Promise<Outcome> {
  const { problems } = await orProblems(async () =>
    keepSession(await application().logIn(await emailOf(), password, await client())),
  );
  return problems ? { problems } : redirect("/");
}

export async function logIn(form: FormData): Promise<Outcome> {
  const fields = new Fields(form);
  return enter(async () => fields.text("email"), fields.text("password"));
}

export async function acceptInvitation(form: FormData): Promise<Outcome> {
  const fields = new Fields(form);
  const user = { email: fields.text("email"), name: fields.text("name"), password: fields.text("password") };
  return enter(() => application().acceptInvitation(fields.text("token"), user), user.password);
}

export async function logOut(): Promise<Outcome> {
  const cookie = (await headers()).get("cookie") ?? "";
  const { problems } = await orProblems(() => application().logOut(cookie));
  return problems ? { problems } : redirect("/login");
}

export async function setPreference(name: "language" | "theme", value: string): Promise<void> {
  (await cookies()).set(name === "theme" ? "theme" : "language", value, { maxAge: A_YEAR_IN_SECONDS, sameSite: "lax" });
}

export async function changePassword(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields) => {
    await keepSession(await session.changePassword(fields.text("present"), fields.text("password"), await client()));
    return SAVED;
  });
}

export async function createKey(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields) => ({
    message: "keyMade",
    secret: await session.createKey(fields.text("name")),
  }));
}

export async function revokeKey(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields) => session.revokeKey(fields.text("key")).then(() => ({})));
}

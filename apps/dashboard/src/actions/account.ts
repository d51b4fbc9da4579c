"use server";

import type { Login } from "@barwert/service";
import { cookies, headers } from "next/headers";
import { redirect } from "next/navigation";
import { Fields } from "@/lib/fields.ts";
import { clientAddress, keepCookie, keepLogin } from "@/lib/login-cookies.ts";
import { application, orProblems } from "@/lib/session.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";

const A_YEAR_IN_SECONDS = 365 * 86_400;

async function enter(form: FormData, login: (fields: Fields, client: string) => Promise<Login>): Promise<Outcome> {
  const fields = new Fields(form);
  const { value, problems } = await orProblems(async () => login(fields, await clientAddress()));
  return problems ? { problems } : redirect(await keepLogin(value, fields.optional("next")));
}

export async function logIn(form: FormData): Promise<Outcome> {
  return enter(form, (fields, client) => application().logIn(fields.text("email"), fields.text("password"), client));
}

export async function logInWithCode(form: FormData): Promise<Outcome> {
  return enter(form, async (fields, client) =>
    application().logInWithCode((await cookies()).toString(), fields.text("code"), client),
  );
}

export async function acceptInvitation(form: FormData): Promise<Outcome> {
  return enter(form, async (fields, client) => {
    const user = { email: fields.text("email"), name: fields.text("name"), password: fields.text("password") };
    return application().logIn(await application().acceptInvitation(fields.text("token"), user), user.password, client);
  });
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
    await keepCookie(
      await session.changePassword(fields.text("present"), fields.text("password"), await clientAddress()),
    );
    return SAVED;
  });
}

export async function createKey(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields) => ({
    message: "keyMade",
    secret: await session.createKey(fields.text("name"), {
      days: fields.number("days"),
      isReadOnly: fields.isChecked("isReadOnly"),
    }),
  }));
}

export async function revokeKey(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields) => session.revokeKey(fields.text("key")).then(() => ({})));
}

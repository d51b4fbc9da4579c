"use server";

import type { Session } from "@barwert/service";
import { redirect } from "next/navigation";
import { clientAddress, keepCookie, keepLogin } from "@/lib/login-cookies.ts";
import { attempt, type Outcome } from "./attempt.ts";

export type Enrolment = Awaited<ReturnType<Session["beginSecondFactor"]>>;

export async function beginSecondFactor(form: FormData): Promise<Outcome & { readonly enrolment?: Enrolment }> {
  return attempt(form, async (session, fields) => ({
    problems: undefined,
    enrolment: await session.beginSecondFactor(fields.text("present"), await clientAddress()),
  }));
}

export async function confirmSecondFactor(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields) =>
    redirect(await keepLogin(await session.confirmSecondFactor(fields.text("code")), fields.optional("next"))),
  );
}

export async function renewRecoveryCodes(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields) => ({
    message: "recoveryCodesHint",
    secret: (await session.renewRecoveryCodes(fields.text("present"), await clientAddress())).join("\n"),
  }));
}

export async function endSecondFactor(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields) => {
    await keepCookie(await session.endSecondFactor(fields.text("present"), await clientAddress()));
    return {};
  });
}

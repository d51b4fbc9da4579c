"use server";

import { redirect } from "next/navigation";
import { asJson } from "@/lib/fields.ts";
import { fundPath, runPath } from "@/lib/routes.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";
import { assumptionsOf, mappingOf } from "./form-values.ts";

export async function startRun(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const request = {
      ...assumptionsOf(fields),
      name: fields.optional("runName"),
      date: fields.optional("date"),
      memberFileId: fields.number("memberFile"),
    };
    redirect(runPath(await session.startRun(fund, asJson(request))));
  });
}

export async function cancelRun(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) => session.cancelRun(fund, Number(fields.text("run"))).then(() => ({})));
}

export async function checkUpload(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    await session.checkDraft(fund, fields.text("draft"), fields.text("date"));
    redirect(fundPath(fund, `/members/${encodeURIComponent(fields.text("draft"))}`));
  });
}

export async function checkAgain(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const { id, mapping } = await session.draft(fund, fields.text("draft"));
    await session.checkDraft(fund, id, fields.text("date"), mappingOf(fields, { ...mapping }));
    return {};
  });
}

export async function acceptDraft(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const { id } = await session.acceptDraft(fund, fields.text("draft"));
    redirect(
      fields.isChecked("andRun")
        ? runPath(await session.startRun(fund, { memberFileId: id }))
        : fundPath(fund, "/members"),
    );
  });
}

export async function dropDraft(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    await session.dropDraft(fund, fields.text("draft"));
    redirect(fundPath(fund, "/members"));
  });
}

export async function saveOpinion(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const entries = ["expert", "remarks", "recommendations"].map((name) => [name, fields.text(name).trim()]);
    const opinion = entries.every(([, text]) => text === "") ? null : Object.fromEntries(entries);
    await session.saveOpinion(fund, Number(fields.text("run")), opinion);
    return SAVED;
  });
}

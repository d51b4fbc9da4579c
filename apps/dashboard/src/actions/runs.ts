"use server";

import { redirect } from "next/navigation";
import { asJson } from "@/lib/fields.ts";
import { runPath } from "@/lib/routes.ts";
import { changedSince, unlessInConflict } from "@/lib/versions.ts";
import { attempt, type Outcome, SAVED } from "./attempt.ts";
import { assumptionsOf } from "./values/settings.ts";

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

export async function saveOpinion(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const entries = ["expert", "remarks", "recommendations"].map((name) => [name, fields.text(name).trim()]);
    const opinion = entries.every(([, text]) => text === "") ? null : Object.fromEntries(entries);
    const run = Number(fields.text("run"));
    await unlessInConflict(
      fields,
      async () => changedSince(fields, (await session.figures(fund, run, "en")).opinion),
      () => session.saveOpinion(fund, run, opinion),
    );
    return SAVED;
  });
}

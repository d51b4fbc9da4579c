"use server";

import { RedirectType, redirect } from "next/navigation";
import { fundPath, runPath } from "@/lib/routes.ts";
import { orProblems } from "@/lib/session.ts";
import { attempt, type Outcome } from "./attempt.ts";
import { mappingOf } from "./values/mapping.ts";

export async function checkUpload(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    await session.checkDraft(fund, fields.text("draft"), fields.text("date"));
    redirect(fundPath(fund, `/members/${encodeURIComponent(fields.text("draft"))}`));
  });
}

/** Every button works on the corrections as they stand on the screen. */
export async function settleDraft(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const [draft, date, mapping, intent] = [
      fields.text("draft"),
      fields.text("date"),
      mappingOf(fields),
      fields.text("intent"),
    ];
    if (intent === "") return session.checkDraft(fund, draft, date, mapping).then(() => ({}));
    const skipped = fields.number("skipped") ?? 0;
    const { value: file, problems } = await orProblems(() =>
      session.acceptDraft(fund, draft, { date, mapping, skipped }),
    );
    if (file === undefined) return { problems, isTaken: problems[0].code === "draft-unchecked" };
    const next =
      intent === "value"
        ? runPath(await session.startRun(fund, { memberFileId: file.id }))
        : fundPath(fund, "/members");
    // The upload's page is gone, so Back must not lead to it.
    redirect(next, RedirectType.replace);
  });
}

export async function dropDraft(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    await session.dropDraft(fund, fields.text("draft"));
    redirect(fundPath(fund, "/members"), RedirectType.replace);
  });
}

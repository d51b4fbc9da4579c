"use server";

import { redirect } from "next/navigation";
import { fundPath } from "@/lib/routes.ts";
import { attempt, type Outcome } from "./attempt.ts";

export async function deleteRun(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    await session.deleteRun(fund, Number(fields.text("run")));
    redirect(fundPath(fund, "/runs"));
  });
}

export async function deleteMemberFile(form: FormData): Promise<Outcome> {
  return attempt(form, (session, fields, fund) =>
    session.deleteMemberFile(fund, Number(fields.text("file"))).then(() => ({})),
  );
}

export async function deleteFromLibrary(form: FormData): Promise<Outcome> {
  return attempt(form, async (session, fields, fund) => {
    const isPlan = fields.text("kind") === "plan";
    await (isPlan ? session.deletePlan : session.deleteBasis)(fund, fields.text("name"));
    redirect(fundPath(fund, isPlan ? "/plans" : "/bases"));
  });
}

import type { Problem } from "@barwert/core";
import type { WordKey } from "@barwert/report";
import type { Session } from "@barwert/service";
import { refresh } from "next/cache";
import { finding } from "#problems";
import { Fields } from "@/lib/fields.ts";
import { currentSession, orProblems } from "@/lib/session.ts";

/** What a form shows after it was sent. */
export interface Outcome {
  readonly problems?: readonly Problem[];
  /** The fields were taken up, although there are problems. */
  readonly isTaken?: boolean;
  readonly message?: WordKey;
  readonly notes?: readonly string[];
  /** Shown this once: a key, recovery codes, or the path of a link. */
  readonly secret?: string;
}

export type Action = (form: FormData) => Promise<Outcome>;

export const SAVED: Outcome = { message: "saved" };

/** Runs a form's work as its user. The service decides what that user may do. */
export async function attempt(
  form: FormData,
  work: (session: Session, fields: Fields, fundId: string) => Promise<Outcome>,
): Promise<Outcome> {
  const session = await currentSession();
  // The form itself leads to the login, once it has put aside what was typed.
  if (session === undefined) return { problems: [finding("unauthorised.ended")] };
  const fields = new Fields(form);
  const { value, problems } = await orProblems(() => work(session, fields, fields.text("fund")));
  if (value === undefined) return { problems };
  refresh();
  return value;
}

"use client";

import { type FormEvent, type ReactNode, useEffect, useState, useTransition } from "react";
import { finding } from "#problems";
import type { Action, Outcome } from "@/actions/attempt.ts";
import { leadsToLogin } from "@/lib/lead-to-login.ts";
import { useSpeaker } from "./language.tsx";
import { Problems } from "./problems.tsx";

export interface FormProps {
  action: Action;
  submit: string;
  /** Values that go along unseen, such as the fund's id. */
  hidden?: Readonly<Record<string, string | number>>;
  look?: "primary" | "plain" | "quiet" | "danger";
  isConfirmed?: boolean;
  /** Whom or what the confirmation names. */
  subject?: string;
  children?: ReactNode;
}

/** A click before the page's scripts have loaded would do nothing, so until then a button is disabled. */
function useIsReady(): boolean {
  const [isReady, setReady] = useState(false);
  useEffect(() => setReady(true), []);
  return isReady;
}

/** What the server itself threw, such as a redirect, has a digest. Anything else means that no answer came. */
function unanswered(error: unknown): Outcome {
  if (error instanceof Error && "digest" in error) throw error;
  return { problems: [finding("server-unreachable")] };
}

function Result({ outcome: { problems, message, notes = [], secret } }: { outcome: Outcome }) {
  const t = useSpeaker();
  if (problems !== undefined) return <Problems problems={problems} />;
  if (message === undefined) return null;
  return (
    <div className="note good" role="status">
      <p>{t(message)}</p>
      {secret && <code className="secret">{secret.startsWith("/") ? window.location.origin + secret : secret}</code>}
      {[...new Set(notes)].map((note) => (
        <p key={note} lang="en">
          {note}
        </p>
      ))}
    </div>
  );
}

/** It shows that it is working, and then how it went. What was typed stays, whatever the outcome. */
export function Form({ action, submit, hidden = {}, look = "primary", isConfirmed, subject, children }: FormProps) {
  const t = useSpeaker();
  const [outcome, setOutcome] = useState<Outcome>({});
  const [isWorking, startWork] = useTransition();
  const isReady = useIsReady();
  function send(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (isWorking || (isConfirmed && !window.confirm(`${submit}${subject ? ` (${subject})` : ""}: ${t("sure")}`)))
      return;
    const form = new FormData(event.currentTarget);
    for (const [name, value] of Object.entries(hidden)) form.set(name, String(value));
    setOutcome({});
    startWork(async () => {
      const found = await action(form).catch(unanswered);
      if (!leadsToLogin(found.problems)) setOutcome(found);
    });
  }
  return (
    <form method="post" onSubmit={send} className={children ? "stack" : "inline"}>
      {children}
      <div>
        <button type="submit" className={look} disabled={!isReady} aria-busy={isWorking}>
          {submit}
        </button>
      </div>
      <Result outcome={outcome} />
    </form>
  );
}

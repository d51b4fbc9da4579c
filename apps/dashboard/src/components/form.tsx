"use client";

import { useRouter } from "next/navigation";
import { type FormEvent, type ReactNode, useEffect, useState, useTransition } from "react";
import { finding } from "#problems";
import type { Action, Outcome } from "@/actions/attempt.ts";
import { leadsToLogin } from "@/lib/lead-to-login.ts";
import { contentOf, unsavedTitles } from "@/lib/unsaved.ts";
import { useSpeaker } from "./language.tsx";
import { Problems } from "./problems.tsx";
import { useEdits } from "./use-edits.ts";

export interface FormProps {
  action: Action;
  submit: string;
  /** Values that go along unseen, such as the fund's id. */
  hidden?: Readonly<Record<string, string | number>>;
  look?: "primary" | "plain" | "quiet" | "danger";
  isConfirmed?: boolean;
  /** Whom or what the confirmation names. */
  subject?: string;
  /** Of what is stored, from `versionOf`. The action can then refuse to save over a change that this page has not shown. */
  version?: string;
  /** Further buttons. The one that is pressed sends its name as `intent`. */
  others?: readonly { readonly intent: string; readonly text: string; readonly look?: FormProps["look"] }[];
  children?: ReactNode;
}

/** A click before the page's scripts have loaded would do nothing, so until then a button is disabled. */
function useIsReady(): boolean {
  const [isReady, setReady] = useState(false);
  useEffect(() => setReady(true), []);
  return isReady;
}

/** What the server itself threw, such as a redirect, has a digest. Anything else means that no answer came. */
function unanswered(error: unknown, onAnswered: () => void): Outcome {
  if (!(error instanceof Error && "digest" in error)) return { problems: [finding("server-unreachable")] };
  onAnswered();
  throw error;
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
        <p key={note}>{note}</p>
      ))}
    </div>
  );
}

/** It shows that it is working, and then how it went. What was typed stays, whatever the outcome. */
export function Form({ action, submit, look = "primary", isConfirmed, subject, others = [], ...given }: FormProps) {
  const [t, router] = [useSpeaker(), useRouter()];
  const [outcome, setOutcome] = useState<Outcome>({});
  const [isWorking, startWork] = useTransition();
  const isReady = useIsReady();
  const isSaving = given.version !== undefined || submit === t("save");
  const edits = useEdits(given, submit, isSaving);
  const { version, hidden = {}, children } = edits.shown;

  function questionsOn(element: HTMLFormElement): string[] {
    const doubts = [...element.querySelectorAll("input")].flatMap(({ dataset }) => dataset.doubt || []);
    // A save leaves the other cards as they are. Anything else would go ahead without them.
    const titles = isSaving ? "" : unsavedTitles((other, form) => other.isSaving && form !== element);
    return [
      doubts.length > 0 && [...doubts, t("number.confirm")].join("\n"),
      titles !== "" && t("unsaved.goOn", { titles }),
      isConfirmed && `${submit}${subject ? ` (${subject})` : ""}: ${t("sure")}`,
    ].filter((question) => typeof question === "string");
  }

  function send(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const element = event.currentTarget;
    if (isWorking || !questionsOn(element).every((question) => window.confirm(question))) return;
    const [form, content] = [new FormData(element, (event.nativeEvent as SubmitEvent).submitter), contentOf(element)];
    for (const [name, value] of Object.entries({ ...hidden, ...(version && { version }) }))
      form.set(name, String(value));
    setOutcome({});
    startWork(async () => {
      const found = await action(form).catch((error) => unanswered(error, () => edits.settle(content)));
      if (leadsToLogin(found.problems)) return;
      startWork(() => {
        setOutcome(found);
        if (found.problems === undefined || found.isTaken) edits.settle(content);
      });
    });
  }

  function discard(): void {
    startWork(() => {
      setOutcome({});
      edits.discard();
      router.refresh();
    });
  }

  return (
    <form
      ref={edits.form}
      method="post"
      onSubmit={send}
      onInput={edits.review}
      className={children ? "stack" : "inline"}
    >
      {children && (
        // Saving renews the fields, so nothing may be typed meanwhile.
        <fieldset key={edits.key} className="contents" disabled={isWorking && version !== undefined}>
          {children}
        </fieldset>
      )}
      <div className={children ? "row" : undefined}>
        <button type="submit" className={look} disabled={!isReady} aria-busy={isWorking}>
          {submit}
        </button>
        {others.map(({ intent, text, look: own = "plain" }) => (
          <button
            key={intent}
            type="submit"
            name="intent"
            value={intent}
            className={own}
            disabled={!isReady || isWorking}
          >
            {text}
          </button>
        ))}
        {isSaving && edits.isEdited && <span className="badge warn">{t("unsaved")}</span>}
      </div>
      {!(edits.isEdited && outcome.message === "saved") && <Result outcome={outcome} />}
      {outcome.problems?.[0]?.code === "stored-differs" && (
        <div className="row">
          <button type="submit" name="intent" value="overwrite" className="danger">
            {t("stale.overwrite")}
          </button>
          <button type="button" className="plain" onClick={discard}>
            {t("stale.discard")}
          </button>
        </div>
      )}
    </form>
  );
}

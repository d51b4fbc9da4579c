import { useEffect, useRef, useState } from "react";
import { contentOf, markUnsaved } from "@/lib/unsaved.ts";

/**
 * Follows whether a form holds edits. While it does, `shown` stays what the form was given when they began, so that fresh
 * data from the server neither wipes them nor passes for what the user saw. `key` changes when the fields must be made anew.
 */
export function useEdits<Given extends { readonly version?: string }>(given: Given, submit: string, isSaving: boolean) {
  const form = useRef<HTMLFormElement>(null);
  const [held, setHeld] = useState<Given>();
  const [discards, setDiscards] = useState(0);
  const shown = held?.version === undefined ? given : held;
  const key = `${shown.version} ${discards}`;
  const sent = useRef<{ key: string; content: string }>(undefined);
  const isEdited = held !== undefined;

  function review(): void {
    if (form.current === null) return;
    const before = sent.current?.key === key ? sent.current.content : contentOf(form.current, "at-first");
    setHeld(contentOf(form.current) === before ? undefined : shown);
  }

  // Something may have been typed before the page's scripts had loaded.
  useEffect(review, []);

  useEffect(() => {
    const element = form.current;
    if (element === null || !isEdited) return undefined;
    const title = element.closest("section")?.querySelector("h2") ?? element.querySelector("h2");
    markUnsaved(element, { title: title?.textContent ?? submit, isSaving });
    return () => markUnsaved(element, undefined);
  }, [isEdited, isSaving, submit]);

  return {
    form,
    shown,
    key,
    isEdited,
    review,
    /** The server has taken this content. */
    settle(content: string): void {
      sent.current = { key, content };
      setHeld(undefined);
    },
    discard(): void {
      setHeld(undefined);
      setDiscards(discards + 1);
    },
  };
}

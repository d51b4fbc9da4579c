"use client";

import type { Words } from "@barwert/report";
import { useEffect, useSyncExternalStore } from "react";
import { unsavedTitles, watchUnsaved } from "@/lib/unsaved.ts";
import { useSpeaker } from "./language.tsx";

/** It asks only if something would be lost. */
export function mayLeave(t: Words): boolean {
  const titles = unsavedTitles();
  return titles === "" || window.confirm(t("unsaved.leave", { titles }));
}

const savingTitles = () => unsavedTitles(({ isSaving }) => isSaving);

/** Names the cards that are not saved, wherever they are on the page, and asks before the page is left. */
export function UnsavedChanges() {
  const t = useSpeaker();
  const titles = useSyncExternalStore(watchUnsaved, savingTitles, () => "");
  useEffect(() => {
    const ended = new AbortController();
    const stopIf = (target: EventTarget | undefined, kind: string, isStopped: (event: Event) => boolean) =>
      target?.addEventListener(kind, (event) => isStopped(event) && event.preventDefault(), {
        signal: ended.signal,
        capture: true,
      });
    stopIf(window, "beforeunload", () => unsavedTitles() !== "");
    stopIf(
      document,
      "submit",
      ({ target }) => (target as Element).matches("main form:not([method=post])") && !mayLeave(t),
    );
    // Back and Forward within the dashboard unload nothing.
    stopIf(Reflect.get(window, "navigation"), "navigate", (event) => {
      const { navigationType, hashChange, destination } = Object(event);
      return (
        navigationType === "traverse" && event.cancelable && destination.sameDocument && !hashChange && !mayLeave(t)
      );
    });
    return () => ended.abort();
  }, [t]);
  return (
    <div className="unsaved-bar" aria-live="polite">
      {titles && <p className="note warn">{t("unsaved.cards", { titles })}</p>}
    </div>
  );
}

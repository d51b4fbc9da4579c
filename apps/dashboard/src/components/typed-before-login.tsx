"use client";

import type { WordKey } from "@barwert/report";
import { usePathname } from "next/navigation";
import { useEffect, useState } from "react";
import { noteTouched, takeTyped, typeAgain } from "@/lib/typed-values.ts";
import { useSpeaker } from "./language.tsx";

/** After a login that interrupted a form, it fills in again what was typed, and says that this is not saved. */
export function TypedBeforeLogin() {
  const [t, path] = [useSpeaker(), usePathname()];
  const [notice, setNotice] = useState<{ path: string; words: WordKey[] }>();
  useEffect(() => {
    const ended = new AbortController();
    document.addEventListener("input", noteTouched, { signal: ended.signal });
    document.addEventListener("submit", () => setNotice(undefined), { signal: ended.signal });
    async function fillIn(): Promise<void> {
      const aside = takeTyped();
      if (aside === undefined) return;
      const words = new Set<WordKey>(["typed.unsaved"]);
      for (const typed of aside.typed) {
        // One field may make the next appear.
        await new Promise((resolve) => setTimeout(resolve));
        words.add(typeAgain(typed) ? "typed.back" : "typed.lost");
      }
      if (aside.hadFiles) words.add("typed.files");
      setNotice({ path: location.pathname, words: [...words] });
    }
    void fillIn();
    return () => ended.abort();
  }, []);
  if (notice?.path !== path) return null;
  return (
    <p className="note warn" role="status">
      {notice.words.map((key) => t(key)).join(" ")}
    </p>
  );
}

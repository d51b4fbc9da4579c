"use client";

import type { Language } from "@barwert/formats/report";
import { createContext, type ReactNode, use, useMemo } from "react";
import { type Speak, speakerOf } from "@/words/words.ts";

const LanguageContext = createContext<Language>("en");

export function LanguageProvider({ language, children }: { language: Language; children: ReactNode }) {
  return <LanguageContext value={language}>{children}</LanguageContext>;
}

export function useSpeaker(): Speak {
  const language = use(LanguageContext);
  return useMemo(() => speakerOf(language), [language]);
}

"use client";

import type { Language } from "@barwert/report";
import { formWordsIn, type Words } from "@barwert/report";
import { createContext, type ReactNode, use } from "react";

const LanguageContext = createContext<Language>("en");

export function LanguageProvider({ language, children }: { language: Language; children: ReactNode }) {
  return <LanguageContext value={language}>{children}</LanguageContext>;
}

export function useSpeaker(): Words {
  return formWordsIn(use(LanguageContext));
}

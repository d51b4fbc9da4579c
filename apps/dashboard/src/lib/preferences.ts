import { formWordsIn, LANGUAGES, type WordKey, type Words } from "@barwert/report";
import type { Metadata } from "next";
import { cookies, headers } from "next/headers";

const THEMES = ["system", "light", "dark"] as const;

/** The language that the user chose, or else the first of the browser's that we speak. */
export async function speaker(): Promise<Words> {
  const wishes = [
    (await cookies()).get("language")?.value,
    ...((await headers()).get("accept-language") ?? "").split(",").map((tag) => tag.trim().slice(0, 2)),
  ];
  return formWordsIn(wishes.flatMap((wish) => LANGUAGES.filter((language) => language === wish))[0] ?? "en");
}

export async function theme(): Promise<(typeof THEMES)[number]> {
  const wish = (await cookies()).get("theme")?.value;
  return THEMES.find((known) => known === wish) ?? "system";
}

/** A page's `generateMetadata`. */
export function titled(key: WordKey): () => Promise<Metadata> {
  return async () => ({ title: (await speaker())(key) });
}

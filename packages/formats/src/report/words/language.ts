export const LANGUAGES = ["en", "de", "fr", "it"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Each phrase in the order of LANGUAGES, so that none can lack a language. `{name}` is filled in. */
export type Phrases = Readonly<Record<string, readonly [en: string, de: string, fr: string, it: string]>>;

export type Translate<Key extends string> = (key: Key, values?: Readonly<Record<string, string | number>>) => string;

export function translator<Words extends Phrases>(words: Words, language: Language): Translate<keyof Words & string> {
  const index = LANGUAGES.indexOf(language);
  return (key, values = {}) =>
    words[key][index].replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}

/** 31.12.2025, as all of Switzerland writes it. */
export function swissDate(isoDate: string): string {
  return isoDate.slice(0, 10).split("-").reverse().join(".");
}

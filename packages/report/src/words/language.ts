export const LANGUAGES = ["en", "de", "fr", "it"] as const;
export type Language = (typeof LANGUAGES)[number];

/** 31.12.2025, as all of Switzerland writes it. */
export function swissDate(isoDate: string): string {
  return isoDate.slice(0, 10).split("-").reverse().join(".");
}

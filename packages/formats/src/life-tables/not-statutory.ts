import type { Phrase } from "@barwert/core";

/** Each shipped basis and table has its own English for this. Reports and the dashboard have one sentence for all. */
export function notStatutory(text: string): Phrase {
  return { key: "notStatutory", values: {}, text };
}

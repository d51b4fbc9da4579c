import { MEASURES, type Measures } from "@barwert/core";
import type { Session } from "@barwert/service";

export type View = Awaited<ReturnType<Session["forecastView"]>>;
export type SavedSet = Awaited<ReturnType<Session["savedMeasures"]>>[number] & { readonly version: string };
export type Question = Measures & { readonly years: number };

/** The measures that one panel shows, and what they are called. */
export interface Choice {
  readonly name: string;
  readonly measures: Measures;
}

export const NO_MEASURES: Choice = { name: "", measures: {} };

/** Whether these very measures are saved under this name. */
export function isSaved(saved: readonly SavedSet[], { name, measures }: Choice): boolean {
  const keys = [...MEASURES, "fromYear" as const];
  return saved.some((set) => set.name === name.trim() && keys.every((key) => set.measures[key] === measures[key]));
}

/** Where the page asks: for a view, with the run in the query, and for a report, without the file's ending. */
export interface Paths {
  readonly answer: string;
  readonly report: string;
}

"use client";

import { DEFAULT_YEARS } from "@barwert/core";
import type { Fan } from "@barwert/report";
import { type ReactNode, useState } from "react";
import { useSpeaker } from "@/components/language.tsx";
import { Notes } from "@/components/layout.tsx";
import { useAnswer } from "@/lib/use-answer.ts";
import { NO_MEASURES, type Paths, type Question, type SavedSet, type View } from "./choice.ts";
import { Panel } from "./panel.tsx";

const HORIZONS = [5, 10, DEFAULT_YEARS, 30];

interface BoardProps {
  fundId: string;
  paths: Paths;
  /** With no measures. */
  first: View;
  saved: readonly SavedSet[];
  /** Further buttons. */
  children?: ReactNode;
}

/** One set of measures, or two side by side on one scale and on the same paths of returns. */
export function Board({ fundId, paths, first, saved, children }: BoardProps) {
  const t = useSpeaker();
  const [years, setYears] = useState(DEFAULT_YEARS);
  const [left, setLeft] = useState(NO_MEASURES);
  const [right, setRight] = useState<typeof left>();
  const start = { question: { years: DEFAULT_YEARS }, answer: first };
  const replies = [
    useAnswer<Question, View>(paths.answer, { years, ...left.measures }, start),
    useAnswer<Question, View>(paths.answer, right ? { years, ...right.measures } : start.question, start),
  ].slice(0, right ? 2 : 1);
  const ranges = replies.flatMap(({ answer }) => answer?.exhibits.coverage.fan?.range ?? []);
  const range: Fan["range"] = [Math.min(...ranges), Math.max(...ranges)];
  // What holds for every set stands above them, and what one runs into stands with it.
  const shared = first.notices.filter((notice) =>
    replies.every(({ answer = first }) => answer.notices.includes(notice)),
  );
  const common = { fundId, paths, first, saved, years, range, shared };
  return (
    <>
      <div className="row apart">
        <h2>{`${t("forecast.title")} ${first.subtitle}`}</h2>
        <div className="row">
          <label className="row">
            {t("years")}
            <select value={years} onChange={({ target }) => setYears(Number(target.value))}>
              {HORIZONS.map((horizon) => (
                <option key={horizon}>{horizon}</option>
              ))}
            </select>
          </label>
          <button type="button" onClick={() => setRight(right ? undefined : { ...left, name: "" })}>
            {t(right ? "outlookPage.closeComparison" : "outlookPage.compare")}
          </button>
          {children}
        </div>
      </div>
      <Notes texts={shared.length > 0 ? [shared.join(" ")] : []} />
      <div className={right ? "outlook-sets two" : "outlook-sets"}>
        <Panel {...common} letter={right && "A"} choice={left} onChange={setLeft} reply={replies[0]} />
        {right && <Panel {...common} letter="B" choice={right} onChange={setRight} reply={replies[1]} />}
      </div>
      <small>{t("forecast.limits")}</small>
    </>
  );
}

"use client";

import {
  type Coverage,
  formatNumber,
  formatPercent,
  NO_CHANGE,
  WHAT_IF_RANGES,
  type WhatIf,
  type WhatIfAnswer,
} from "@barwert/core";
import { useState } from "react";
import { Gauge } from "@/components/gauge.tsx";
import { useSpeaker } from "@/components/language.tsx";
import { Stat } from "@/components/layout.tsx";
import { NoAnswer } from "@/components/problems.tsx";
import { Slider } from "@/components/slider.tsx";
import { signed, signedPercent, signedPoints } from "@/lib/format.ts";
import { isAnswered, useAnswer } from "@/lib/use-answer.ts";

export interface SlidersProps {
  /** Where to ask, with the run in its query. */
  path: string;
  today: WhatIfAnswer;
  coverage?: Pick<Coverage, "availableAssets" | "targetRatio">;
  /** None on a curve. */
  interest?: number;
}

const roughly = (francs: number) => formatNumber(1000 * Math.round(francs / 1000));

export function Sliders({ path, today, coverage, interest }: SlidersProps) {
  const t = useSpeaker();
  const [whatIf, setWhatIf] = useState(NO_CHANGE);
  const reply = useAnswer(path, whatIf, { question: NO_CHANGE, answer: today });
  const { answer = today } = reply;
  const ratioAt = ({ reserve, insured = 0, provisions }: WhatIfAnswer) =>
    (coverage?.availableAssets ?? 0) / (reserve - insured + provisions);
  const amount = (key: "reserve" | "provisions", label: string) => (
    <Stat label={`${label}, CHF`} value={roughly(answer[key])}>
      <small>{`${signed(answer[key] - today[key], roughly)} ${t("againstToday")}`}</small>
    </Stat>
  );
  const points = (shift: number) => (shift === 0 ? t("unchanged") : t("points", { points: signedPoints(shift, 2) }));
  const slider = (key: keyof WhatIf, step: number) => ({
    range: WHAT_IF_RANGES[key],
    step,
    value: whatIf[key],
    onChange: (value: number) => setWhatIf({ ...whatIf, [key]: value }),
  });
  return (
    <div className="cards what-if">
      <div className="stack">
        <Slider
          label={t("interest")}
          text={interest === undefined ? points(whatIf.interest) : formatPercent(interest + whatIf.interest, 2)}
          {...slider("interest", 0.0005)}
        />
        <Slider
          label={t("deathRates")}
          text={whatIf.mortality === 1 ? t("unchanged") : signedPercent(whatIf.mortality - 1, 0)}
          {...slider("mortality", 0.01)}
        />
        <Slider
          label={t("indexation")}
          hint={t("indexationHint")}
          text={points(whatIf.indexation)}
          {...slider("indexation", 0.001)}
        />
        <div>
          <button type="button" onClick={() => setWhatIf(NO_CHANGE)}>
            {t("reset")}
          </button>
        </div>
      </div>
      {reply.answer === undefined ? (
        <NoAnswer problems={reply.problems} />
      ) : (
        <output className="lead" aria-busy={!isAnswered(reply, whatIf)}>
          {coverage && (
            <>
              <Stat label={t("whatIfRatio")} value={formatPercent(ratioAt(answer), 1)} isBad={ratioAt(answer) < 1}>
                <small>{`${t("points", { points: signedPoints(ratioAt(answer) - ratioAt(today)) })} ${t("againstToday")}`}</small>
              </Stat>
              <Gauge ratio={ratioAt(answer)} target={coverage.targetRatio} targetName={t("target")} />
            </>
          )}
          <div className="stats">
            {amount("reserve", t("reserve"))}
            {coverage && amount("provisions", t("provisions"))}
          </div>
        </output>
      )}
    </div>
  );
}

"use client";

import {
  type Coverage,
  formatNumber,
  formatPercent,
  type ReserveSurface,
  WHAT_IF_NODES,
  type WhatIf,
} from "@barwert/core";
import { type Remote, wrap } from "comlink";
import { useEffect, useId, useRef, useState } from "react";
import { Gauge } from "@/components/gauge.tsx";
import { useSpeaker } from "@/components/language.tsx";
import { Stat } from "@/components/layout.tsx";
import { signed, signedPercent, signedPoints } from "@/lib/format.ts";
import type { Answerer } from "./worker.ts";

export interface SlidersProps {
  surface: ReserveSurface;
  coverage?: Pick<Coverage, "availableAssets" | "provisions" | "targetRatio">;
  /** None on a curve. */
  interest?: number;
}

type Answer = ReturnType<Answerer["answer"]>;

const NO_CHANGE: WhatIf = { interest: 0, mortality: 1, indexation: 0 };

/** The worker answers in the order in which it is asked, so the last answer is to the last question. */
function useAnswer(surface: ReserveSurface, whatIf: WhatIf, today: Answer): Answer {
  const answerer = useRef<Remote<Answerer>>(undefined);
  const [answer, setAnswer] = useState(today);
  useEffect(() => {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    answerer.current = wrap<Answerer>(worker);
    return () => worker.terminate();
  }, []);
  useEffect(() => {
    void answerer.current?.answer(surface, whatIf).then(setAnswer);
  }, [surface, whatIf]);
  return answer;
}

function Slider({
  label,
  text,
  nodes,
  step,
  value,
  onChange,
}: {
  label: string;
  text: string;
  nodes: readonly number[];
  step: number;
  value: number;
  onChange: (value: number) => void;
}) {
  const id = useId();
  return (
    <div className="field slider">
      <label htmlFor={id}>
        {label} <b aria-hidden>{text}</b>
      </label>
      <input
        id={id}
        type="range"
        min={nodes[0]}
        max={nodes[nodes.length - 1]}
        step={step}
        value={value}
        aria-valuetext={text}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
    </div>
  );
}

/** An interpolated figure is not shown to the franc. */
const roughly = (francs: number) => formatNumber(1000 * Math.round(francs / 1000));

export function Sliders({ surface, coverage, interest }: SlidersProps) {
  const t = useSpeaker();
  const [whatIf, setWhatIf] = useState(NO_CHANGE);
  const today = { reserve: surface.reserve, provisions: coverage?.provisions ?? 0 };
  const answer = useAnswer(surface, whatIf, today);
  const ratioAt = ({ reserve, provisions }: Answer) => (coverage?.availableAssets ?? 0) / (reserve + provisions);
  const amount = (key: keyof Answer, label: string) => (
    <Stat label={`${label}, CHF`} value={roughly(answer[key])}>
      <small>{`${signed(answer[key] - today[key], roughly)} ${t("againstToday")}`}</small>
    </Stat>
  );
  const points = (shift: number) => t("points", { points: signedPoints(shift, 2) });
  const slider = (key: keyof WhatIf, step: number) => ({
    nodes: WHAT_IF_NODES[key],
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
          label={t("longevity")}
          text={t("deathRates", { change: signedPercent(whatIf.mortality - 1, 0) })}
          {...slider("mortality", 0.01)}
        />
        <Slider label={t("indexation")} text={points(whatIf.indexation)} {...slider("indexation", 0.001)} />
        <div>
          <button type="button" onClick={() => setWhatIf(NO_CHANGE)}>
            {t("reset")}
          </button>
        </div>
      </div>
      <output className="lead">
        {coverage && (
          <>
            <Stat label={t("coverageRatio")} value={formatPercent(ratioAt(answer), 1)}>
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
    </div>
  );
}

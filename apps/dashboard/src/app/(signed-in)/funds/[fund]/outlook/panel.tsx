import { cellText, type Fan } from "@barwert/report";
import { memo, useDeferredValue } from "react";
import { FanChart } from "@/components/charts/fan.tsx";
import { useSpeaker } from "@/components/language.tsx";
import { Notes, Stat } from "@/components/layout.tsx";
import { NoAnswer } from "@/components/problems.tsx";
import { queryOfNumbers } from "@/lib/routes.ts";
import { isAnswered, type Reply } from "@/lib/use-answer.ts";
import { type Choice, isSaved, type Paths, type Question, type SavedSet, type View } from "./choice.ts";
import { Controls } from "./controls.tsx";
import { Details } from "./details.tsx";
import { SavedSets } from "./saved-sets.tsx";

interface PanelProps {
  fundId: string;
  paths: Paths;
  first: View;
  saved: readonly SavedSet[];
  years: number;
  range: Fan["range"];
  /** The notices that stand above the panels. */
  shared: readonly string[];
  /** Where there are two. */
  letter?: string;
  choice: Choice;
  onChange: (choice: Choice) => void;
  reply: Reply<Question, View>;
}

/** A control renders the panel at every step, and the chart must wait for the answer. */
const SteadyFan = memo(function SteadyFan({
  low,
  high,
  ...chart
}: {
  fan: Fan;
  label: string;
  low: number;
  high: number;
}) {
  return <FanChart {...chart} range={[low, high]} />;
});

/** One set of measures: its controls, and what follows from it. */
export function Panel({
  fundId,
  paths,
  first,
  saved,
  years,
  range,
  shared,
  letter,
  choice,
  onChange,
  reply,
}: PanelProps) {
  const t = useSpeaker();
  const { answer, problems } = reply;
  const detailed = useDeferredValue(answer);
  const question = { years, ...choice.measures };
  const isPlain = queryOfNumbers(choice.measures) === "";
  const name = choice.name.trim();
  const label = name && (isSaved(saved, choice) ? name : t("outlookPage.notSaved", { name }));
  const title = [letter, label || t(isPlain ? "outlookPage.noMeasures" : "outlookPage.unsaved")]
    .filter(Boolean)
    .join(": ");
  const query = queryOfNumbers({ ...question, language: t.language, name: name || undefined });
  const fan = answer?.exhibits.coverage.fan;
  return (
    <>
      <section className="card outlook-set" aria-label={title}>
        <div className="outlook-result">
          <h3>{title}</h3>
          <output className="stats" aria-busy={!isAnswered(reply, question)}>
            {answer?.keyFigures.map(({ label, figure }) => (
              <Stat key={label} label={label} value={cellText(figure)} />
            ))}
          </output>
        </div>
        <div className="stack outlook-chart">
          {!answer && <NoAnswer problems={problems} />}
          {fan && (
            <SteadyFan fan={fan} label={[t("coverageRatio"), letter].join(" ").trim()} low={range[0]} high={range[1]} />
          )}
          <p className="muted">{answer?.findings.join(" ")}</p>
          <Notes texts={answer?.notices.filter((notice) => !shared.includes(notice)) ?? []} />
        </div>
        <div className="stack outlook-controls">
          <Controls
            starts={first.starts}
            years={years}
            measures={choice.measures}
            onChange={(measures) => onChange({ ...choice, measures })}
          />
        </div>
        <div className="row apart ends outlook-actions">
          <SavedSets fundId={fundId} saved={saved} choice={choice} onChange={onChange} />
          <div className="row">
            <a className="button plain" href={`${paths.report}.pdf?${query}`} download>
              {t("reportPdf")}
            </a>
            <a className="button plain" href={`${paths.report}.xlsx?${query}`} download>
              {t("workbook")}
            </a>
          </div>
        </div>
      </section>
      {detailed ? <Details view={detailed} /> : <div />}
    </>
  );
}

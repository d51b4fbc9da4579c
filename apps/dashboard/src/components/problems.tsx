"use client";

import { formatNumber, type Problem } from "@barwert/core";
import type { ProblemGroup } from "@barwert/formats";
import { findingTitle, findingWords } from "@barwert/report";
import { problemWords, type Sentence } from "@/words/words.ts";
import { useSpeaker } from "./language.tsx";
import { DataTable } from "./table.tsx";

const LISTED = 20;

function Sentences({ sentences }: { sentences: readonly Sentence[] }) {
  return sentences.map(({ text, lang }) => (
    <span key={text} lang={lang}>
      {text}{" "}
    </span>
  ));
}

export function Problems({ problems, isWarning }: { problems: readonly Problem[]; isWarning?: boolean }) {
  const t = useSpeaker();
  const lines = problems.slice(0, LISTED).map((problem) => {
    const { file, sheet, row, column } = problem;
    return {
      place: [file, sheet, row && `${t("row")} ${row}`, column].filter(Boolean).join(", "),
      sentences: problemWords(problem, t),
    };
  });
  return (
    <div className={isWarning ? "note warn" : "note error"} role={isWarning ? undefined : "alert"}>
      {[...new Map(lines.map((line) => [JSON.stringify(line), line]))].map(([key, { place, sentences }]) => (
        <p key={key}>
          {place && <b>{place}: </b>}
          <Sentences sentences={sentences} />
        </p>
      ))}
      {problems.length > LISTED && <p>{t("andMore", { count: problems.length - LISTED })}</p>}
    </div>
  );
}

/** Each kind of problem with its count, and the rows that have it. */
export function ProblemGroups({ groups }: { groups: readonly ProblemGroup[] }) {
  const t = useSpeaker();
  return groups.map(({ severity, code, column, count, examples }) => {
    const title = findingTitle(code, t) ?? findingWords(examples[0], t).message ?? examples[0].message;
    const isOfRows = examples.some(
      ({ row, column: heading, value }) => row !== undefined && (heading ?? value ?? count > 1),
    );
    const rows = examples.map(({ file, sheet, row, value }) => [
      [file, sheet].filter(Boolean).join(", "),
      String(row ?? ""),
      value ?? "",
    ]);
    return (
      <details key={`${severity} ${code} ${column}`} className="problem" open={severity === "error"}>
        <summary>
          <span className={`badge ${severity === "error" ? "bad" : "warn"}`}>{formatNumber(count)}</span> {title}
          {column && <span className="muted"> · {column}</span>}
        </summary>
        <p className="muted">
          <Sentences sentences={problemWords(examples[0], t, { hasTitle: true })} />
        </p>
        {isOfRows && (
          <DataTable label={title} headings={[t("file"), t("row"), t("cell")]} rows={rows} textColumns={3} isShort />
        )}
        {count > examples.length && <p className="muted">{t("andMore", { count: count - examples.length })}</p>}
      </details>
    );
  });
}

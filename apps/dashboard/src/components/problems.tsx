"use client";

import { formatNumber, type Problem } from "@barwert/core";
import type { ProblemGroup } from "@barwert/formats";
import { findingTitle } from "@barwert/report";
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

/** Why a question has no answer: its problems, or with none, that the server could not be reached. */
export function NoAnswer({ problems }: { problems?: readonly Problem[] }) {
  const t = useSpeaker();
  if (problems) return <Problems problems={problems} />;
  return (
    <p className="note error" role="alert">
      {t("whatIfFailed")}
    </p>
  );
}

/** Each kind of problem with its count, and the rows that have it. */
export function ProblemGroups({ groups }: { groups: readonly ProblemGroup[] }) {
  const t = useSpeaker();
  return groups.map(({ severity, code, column, count, examples }) => {
    const sentences = problemWords(examples[0], t, { hasTitle: true });
    // Where a kind of problem has no title, its message serves as one.
    const title = findingTitle(code, t) ?? sentences.shift()?.text ?? code;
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
          <Sentences sentences={sentences} />
        </p>
        {isOfRows && (
          <DataTable label={title} headings={[t("file"), t("row"), t("cell")]} rows={rows} textColumns={3} isShort />
        )}
        {isOfRows && count > examples.length && (
          <p className="muted">{t("andMore", { count: count - examples.length })}</p>
        )}
      </details>
    );
  });
}

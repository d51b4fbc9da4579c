"use client";

import { formatNumber, type Problem } from "@barwert/core";
import type { ProblemGroup } from "@barwert/formats";
import { findingTitle } from "@barwert/report";
import { problemWords } from "@/words/words.ts";
import { useSpeaker } from "./language.tsx";
import { DataTable } from "./table.tsx";

const LISTED = 20;

export function Problems({ problems }: { problems: readonly Problem[] }) {
  const t = useSpeaker();
  const lines = problems.slice(0, LISTED).map((problem) => {
    const { file, sheet, row, column } = problem;
    return {
      place: [file, sheet, row && `${t("row")} ${row}`, column].filter(Boolean).join(", "),
      ...problemWords(problem, t),
    };
  });
  return (
    <div className="note error" role="alert">
      {[...new Map(lines.map((line) => [JSON.stringify(line), line]))].map(([key, { place, title, particulars }]) => (
        <p key={key}>
          {place && <b>{place}: </b>}
          {title} {particulars && <span lang="en">{particulars}</span>}
        </p>
      ))}
      {problems.length > LISTED && <p>{t("andMore", { count: formatNumber(problems.length - LISTED) })}</p>}
    </div>
  );
}

/** Each kind of problem with its count, and the rows that have it. */
export function ProblemGroups({ groups }: { groups: readonly ProblemGroup[] }) {
  const t = useSpeaker();
  return groups.map(({ severity, code, column, count, examples }) => {
    const title = findingTitle(code, t) ?? examples[0].message;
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
        <p className="muted" lang="en">
          {problemWords(examples[0], t).particulars}
        </p>
        {isOfRows && (
          <DataTable label={title} headings={[t("file"), t("row"), t("cell")]} rows={rows} textColumns={3} isShort />
        )}
        {count > examples.length && (
          <p className="muted">{t("andMore", { count: formatNumber(count - examples.length) })}</p>
        )}
      </details>
    );
  });
}

import type { Change } from "@barwert/core";
import type { ReportData } from "@barwert/formats";
import { generalAssumptions } from "./exhibits/assumptions.ts";
import { balancesCompared } from "./exhibits/balance.ts";
import { changeExhibits } from "./exhibits/change.ts";
import { count, type Exhibit, inFrancs, type Report, row } from "./exhibits/content.ts";
import { basisNotices, skipNotices } from "./exhibits/notices.ts";
import { confidentialStamp, runTitle } from "./exhibits/standing.ts";
import { swissDate } from "./words/language.ts";
import type { Words } from "./words/words.ts";

export type StoredReport = ReportData & Required<Pick<ReportData, "run" | "standing">>;

function sideBySide(runs: readonly StoredReport[], names: readonly string[], words: Words): Exhibit {
  const columns = runs.map((data) => [
    row(words("status"), words(`standing.${data.standing}`)),
    ...generalAssumptions(data.assumptions, words).rows,
    row(words("plans"), data.assumptions.plans.map(({ name = words("plan") }) => name).join(", ")),
  ]);
  return {
    title: words("assumptions"),
    headings: ["", ...names],
    rows: columns[0].map(({ cells: [label] }, line) => row(label, ...columns.map((rows) => rows[line].cells[1]))),
  };
}

/** Two stored valuations, the earlier first. It pools nothing, so it is for those who may see members. */
export function composeComparison(from: StoredReport, to: StoredReport, change: Change, words: Words): Report {
  const runs = [from, to];
  const names = runs.map(({ run }) => `${words("run")} ${run.id}`);
  const balances = balancesCompared(runs, names, words);
  return {
    title: words("comparison"),
    fundName: to.fundName,
    subtitle: runs.map((data) => `${runTitle(data.run, words)} (${swissDate(data.assumptions.date)})`).join(" · "),
    stamps: [
      ...runs.map(({ standing }, index) => ({
        text: `${names[index]}: ${words(`badge.${standing}`)}`,
        isWarning: standing !== "approved",
      })),
      confidentialStamp(words),
    ],
    keyFigures: [
      inFrancs(words("reserveChange"), to.summary.reserve - from.summary.reserve),
      {
        label: `${words("members")}: ${words("difference")}`,
        figure: count(to.summary.members - from.summary.members),
      },
    ],
    findings: [],
    notices: [
      ...runs.flatMap(({ standing }, index) =>
        standing === "old-members" ? [`${names[index]}: ${words("oldMembersNotice")}`] : [],
      ),
      ...new Set(runs.flatMap(({ assumptions }) => basisNotices(assumptions.basis, words))),
      ...runs.flatMap(({ skipped, assumptions }) => skipNotices(skipped, words, assumptions.date)),
    ],
    sections: [
      { title: balances.title, exhibits: [balances, sideBySide(runs, names, words)] },
      { title: words("analysisOfChange"), exhibits: changeExhibits(change, words) },
    ],
    closing: [],
    version: to.version,
  };
}

import { setImmediate } from "node:timers/promises";
import { decodePart, type ResultOutput, resultFile } from "@barwert/batch";
import { type ValuedMembers, validOnly } from "@barwert/core";
import {
  csvLine,
  IAS19_HEADINGS,
  type Ias19Note,
  RESULT_HEADINGS,
  type ReportData,
  resultCsvLines,
} from "@barwert/formats";
import { runTitle, wordsIn } from "@barwert/report";
import type { Store } from "@barwert/store";
import { phrase } from "#problems";
import { assumptionsOfRun } from "../funds/assumptions.ts";
import { loadRun, reportOf } from "./figures.ts";
import { loadIas19Results } from "./ias19/results.ts";
import { ias19NoteOfRun } from "./ias19/stored.ts";
import { doneRun, findRun, type Run, valuedIdOf } from "./runs.ts";
import { boardReportOf } from "./visibility.ts";

/** A run's members with their results, a few thousand at a time, from the part with the index `first` on. */
export async function* partsOfRun(store: Store, id: number, first = 0): AsyncGenerator<ValuedMembers> {
  const run = await doneRun(store, id);
  const assumptions = await assumptionsOfRun(store, run);
  for (let index = first; ; index++) {
    const [members, results] = [
      await store.bulk.readPart("members", run.memberFileId, index),
      await store.bulk.readPart("results", id, index),
    ];
    if (members === undefined || results === undefined) break;
    yield validOnly(decodePart(assumptions, members, results));
  }
  // If the run was pruned meanwhile, its parts ended early.
  await findRun(store, id);
}

function aboutRun(run: Run, valued: Run): string[][] {
  const words = wordsIn("en");
  return [
    [words("fund"), run.fund],
    [words("run"), runTitle(valued, words)],
    [words("valuationDate"), valued.date],
    [words("status"), words(`standing.${valued.standing}`)],
    ...(run.estimate
      ? [[words("estimate"), phrase("estimateMembers", { id: run.id, base: valued.id, date: valued.date }).text]]
      : []),
    ["", words("confidentialStamp")],
  ];
}

/** What a run's report is made from: the board's copy, unless told. An IAS 19 note has only one form. */
export async function documentOfRun(store: Store, id: number, isConfidential = false): Promise<ReportData | Ias19Note> {
  if ((await findRun(store, id)).kind === "ias19") return ias19NoteOfRun(store, id);
  return (isConfidential ? reportOf : boardReportOf)(store, id);
}

const headingsOf = ({ kind }: Run) => (kind === "ias19" ? IAS19_HEADINGS : RESULT_HEADINGS);

/** A result file with the columns of the run's kind. */
export async function resultFileOf(store: Store, id: number, path: string): Promise<ResultOutput> {
  return resultFile(path, headingsOf(await findRun(store, id)));
}

async function loadResults(store: Store, run: Run) {
  if (run.kind === "ias19") return loadIas19Results(store, run.id);
  const stored = await loadRun(store, valuedIdOf(run));
  return {
    members: stored.members,
    decode: (index: number) => decodePart(stored, stored.members[index], stored.results[index]),
  };
}

/** What `barwert value` or `barwert ias19` would have written, and in a workbook a sheet on the run. An estimate gives that of its valuation. */
export async function exportResults(store: Store, id: number, output: ResultOutput): Promise<void> {
  const run = await findRun(store, id);
  const { members, decode } = await loadResults(store, run);
  const sink = await output.open(aboutRun(run, await findRun(store, valuedIdOf(run))));
  try {
    for (const index of members.keys()) {
      const columns = validOnly(decode(index));
      // Ctrl-C, and a server's other requests, are heard only in between.
      await setImmediate();
      await sink.add(output.needs.csv ? { csv: resultCsvLines(columns.members, columns.results) } : { columns });
    }
    await sink.commit();
  } finally {
    sink.discard();
  }
}

/** The bytes of that file as CSV, made without the disk. */
export async function resultsCsv(store: Store, id: number): Promise<Uint8Array> {
  const pieces = [Buffer.from(csvLine(headingsOf(await findRun(store, id))))];
  await exportResults(store, id, {
    needs: { csv: true },
    open: () => ({ add: ({ csv }) => void pieces.push(Buffer.from(csv ?? "")), commit() {}, discard() {} }),
  });
  return Buffer.concat(pieces);
}

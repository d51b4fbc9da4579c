import { setImmediate } from "node:timers/promises";
import { decodePart, type ResultOutput } from "@barwert/batch";
import { type ValuedMembers, validOnly } from "@barwert/core";
import { RESULT_CSV_HEADER, resultCsvLines } from "@barwert/formats";
import { runTitle, wordsIn } from "@barwert/report";
import type { Store } from "@barwert/store";
import { phrase } from "#problems";
import { assumptionsOfRun } from "../funds/assumptions.ts";
import { doneRun, findRun, loadRun, type Run, valuedIdOf } from "./runs.ts";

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

/** What `barwert value` would have written, and in a workbook a sheet on the run. An estimate gives that of its valuation. */
export async function exportResults(store: Store, id: number, output: ResultOutput): Promise<void> {
  const run = await findRun(store, id);
  const stored = await loadRun(store, valuedIdOf(run));
  const sink = await output.open(aboutRun(run, await findRun(store, valuedIdOf(run))));
  try {
    for (const [index, members] of stored.members.entries()) {
      const columns = validOnly(decodePart(stored, members, stored.results[index]));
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
  const pieces = [Buffer.from(RESULT_CSV_HEADER)];
  await exportResults(store, id, {
    needs: { csv: true },
    open: () => ({ add: ({ csv }) => void pieces.push(Buffer.from(csv ?? "")), commit() {}, discard() {} }),
  });
  return Buffer.concat(pieces);
}

import {
  explainMember,
  type ForecastRequest,
  forecastOf,
  type LineChoice,
  type MembersBehind,
  memberAt,
  type WhatIf,
  whatIfsOf,
} from "@barwert/core";
import {
  type BasisImportOptions,
  type ForecastData,
  importBasis,
  type RateMeaning,
  readRateFile,
} from "@barwert/formats";
import { formWordsIn, type Language, wordsIn } from "@barwert/report";
import { type ReportFormat, renderComposed, renderReport } from "@barwert/report/files";
import type { RunRow, Store } from "@barwert/store";
import { backUpAndRotate } from "../../backups/backups.ts";
import { assumptionsOfRun } from "../../funds/assumptions.ts";
import type { Fund } from "../../funds/funds.ts";
import { type NamedFile, uploadMembers } from "../../funds/member-files.ts";
import { uploadMovements } from "../../funds/movements.ts";
import { fundOfRun } from "../../outlook/stored-fund.ts";
import { compareRuns, membersBehindRuns } from "../../runs/comparison.ts";
import { documentOfRun, exportResults, partsOfRun, resultFileOf, resultsCsv } from "../../runs/export.ts";
import { doneRun } from "../../runs/runs.ts";
import { checkFiles, type DraftReading, writeInvalidRows } from "./draft-check.ts";
import { type ResultQuery, RunResults } from "./results.ts";

const RUNS_IN_MEMORY = 2;

/** Keeps what was made of the last few runs. A run never changes, but it may be pruned, so it is looked up each time. */
function recentRuns<Kept>(store: Store, make: (run: RunRow, forget: () => void) => Kept) {
  const recent = new Map<number, Kept>();
  return async (runId: number): Promise<Awaited<Kept>> => {
    const run = await doneRun(store, runId);
    const kept = recent.get(runId) ?? make(run, () => recent.delete(runId));
    recent.delete(runId);
    recent.set(runId, kept);
    for (const old of [...recent.keys()].slice(0, -RUNS_IN_MEMORY)) recent.delete(old);
    return await kept;
  };
}

/** The work that takes longer than a page may, and so is done in a helper process. Arguments and results are plain data. */
export function tasksOn(store: Store) {
  const progress = new Map<string, number>();
  /** Kept for its next page. */
  let lastLine: (MembersBehind & { readonly key: string }) | undefined;

  const resultsOf = recentRuns(store, (run, forget) => {
    const results = new RunResults(store, run.id, run.members ?? 0);
    results.loaded.catch(forget);
    return results;
  });

  const whatIfs = recentRuns(store, async (run, forget) => {
    async function* members() {
      for await (const part of partsOfRun(store, run.id)) yield part.members;
    }
    try {
      const { assumptions, accounts } = await assumptionsOfRun(store, run);
      return await whatIfsOf(members(), assumptions, accounts);
    } catch (error) {
      forget();
      throw error;
    }
  });

  const funds = recentRuns(store, (run, forget) => {
    const gathered = fundOfRun(store, run);
    gathered.catch(forget);
    return gathered;
  });

  return {
    progressOf: async (key: string) => progress.get(key) ?? 0,

    checkMembers: (key: string, fund: Fund, reading: DraftReading) =>
      checkFiles(store, fund, reading, { onProgress: (share) => progress.set(key, share) }).finally(() =>
        progress.delete(key),
      ),

    writeInvalidRows: (fund: Fund, reading: DraftReading, path: string, language: Language) =>
      writeInvalidRows(store, fund, reading, path, language),

    upload: (actor: string, fund: Fund, files: readonly NamedFile[], date: string, isSkipChosen?: boolean) =>
      uploadMembers({ store, actor }, fund, files, date, { isSkipChosen }),

    backUp: (actor: string) => backUpAndRotate({ store, actor }),

    async importBasis(files: readonly (NamedFile & RateMeaning & { part?: string })[], options: BasisImportOptions) {
      return importBasis(
        await Promise.all(
          files.map(async ({ path, name, ...meaning }) => ({ ...meaning, rates: await readRateFile(path, name) })),
        ),
        options,
      );
    },

    report: async (runId: number, format: ReportFormat, language: Language, isConfidential: boolean) =>
      renderReport(await documentOfRun(store, runId, isConfidential), format, language, formWordsIn),

    exportResults: async (runId: number, path: string) =>
      exportResults(store, runId, await resultFileOf(store, runId, path)),

    resultsCsv: (runId: number) => resultsCsv(store, runId),

    compare: (fromId: number, toId: number, language: Language) => compareRuns(store, fromId, toId, wordsIn(language)),

    comparisonFile: async (fromId: number, toId: number, format: ReportFormat, language: Language) =>
      renderComposed((await compareRuns(store, fromId, toId, wordsIn(language))).report, format, language),

    async membersBehind(fromId: number, toId: number, choice: LineChoice, offset: number, limit: number) {
      const key = JSON.stringify([fromId, toId, choice]);
      if (lastLine?.key !== key) lastLine = { key, ...(await membersBehindRuns(store, fromId, toId, choice)) };
      const { count, amount, members } = lastLine;
      return { count, amount, listed: members.length, members: members.slice(offset, offset + limit) };
    },

    uploadMovements: (actor: string, fund: Fund, file: NamedFile, date: string) =>
      uploadMovements({ store, actor }, fund, file, date),

    whatIf: async (runId: number, whatIf: WhatIf) => (await whatIfs(runId))(whatIf),

    async forecast(runId: number, request: Omit<ForecastRequest, "accounts"> & { readonly seed: number }) {
      const { fund, accounts } = await funds(runId);
      return forecastOf(fund, { ...request, accounts });
    },

    forecastReport: (data: ForecastData, format: ReportFormat, language: Language) =>
      renderReport(data, format, language, formWordsIn),

    results: async (runId: number, query: ResultQuery) => (await resultsOf(runId)).page(query),

    async explain(runId: number, row: number) {
      const [part, at = 0] = (await (await resultsOf(runId)).locate(row)) ?? [];
      const { assumptions } = await assumptionsOfRun(store, await doneRun(store, runId));
      return part && explainMember(memberAt(part.members, at, assumptions.plans), assumptions);
    },
  };
}

export type Tasks = ReturnType<typeof tasksOn>;

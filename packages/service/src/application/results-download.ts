import { open } from "node:fs/promises";
import { Readable } from "node:stream";
import { refuse } from "@barwert/core";
import { finding } from "#problems";
import type { FundCaller, RunCaller } from "./access.ts";

interface Download {
  readonly stream: Readable;
  readonly size: number;
}

/** The file is gone from the disk once its stream has closed. */
export async function throughDraft(
  { drafts, fund, user }: FundCaller,
  ending: string,
  write: (path: string) => Promise<unknown>,
): Promise<Download> {
  const draft = drafts.create(fund.id, user.id);
  try {
    const path = drafts.pathIn(draft, ending);
    await write(path);
    const file = await open(path);
    const { size } = await file.stat();
    return { stream: file.createReadStream().on("close", () => drafts.drop(draft)), size };
  } catch (error) {
    drafts.drop(draft);
    throw error;
  }
}

/** A run's results as a file, which is whole before its first byte is sent. On a full disk a CSV is made in memory. */
export async function resultsDownload(caller: RunCaller, format: "csv" | "xlsx"): Promise<Download> {
  if (caller.store.health.fault()?.code !== "disk-full")
    return throughDraft(caller, format === "xlsx" ? ".xlsx" : ".csv", (path) =>
      caller.helpers.perform("exportResults", caller.run.id, path),
    );
  if (format === "xlsx") refuse(finding("disk-full.workbook"));
  const bytes = await caller.helpers.perform("resultsCsv", caller.run.id);
  return { stream: Readable.from([bytes], { objectMode: false }), size: bytes.length };
}

import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { InputError, type Problem, refuse } from "@barwert/core";
import { finding } from "#problems";
import type { ByteSource } from "../../files/byte-source.ts";
import { installedPath } from "../../files/installation.ts";
import { LIMITS, refuseSize } from "../../files/limits.ts";
import type { Sheet } from "../sheet.ts";

export interface WorkbookRequest {
  readonly source: ByteSource;
  readonly file: string;
}

export type WorkbookAnswer = { readonly sheets: Sheet[] } | { readonly problems: readonly Problem[] };

/** A few thousand members, which are read in about the time that a thread takes to start. */
const LARGEST_READ_IN_PLACE = 1 << 18;

async function readOnThread(request: WorkbookRequest, signal: AbortSignal | undefined): Promise<Sheet[]> {
  const worker = new Worker(installedPath("dist", "workbook-worker.js"), { workerData: request, execArgv: [] });
  worker.on("exit", (status) => worker.emit("error", new Error(`exit status ${status}`))).on("error", () => {});
  try {
    const [answer]: WorkbookAnswer[] = await once(worker, "message", { signal }).catch((error: Error) => {
      signal?.throwIfAborted();
      return refuse(finding("workbook-unreadable.stopped", { reason: error.message }), { file: request.file });
    });
    if ("problems" in answer) throw new InputError(answer.problems);
    return answer.sheets;
  } finally {
    void worker.terminate();
  }
}

/** A large workbook is read on a thread of its own, so that the caller goes on answering a queue, a request or Ctrl-C. */
export async function openWorkbook(source: ByteSource, file: string, signal?: AbortSignal): Promise<Sheet[]> {
  if (source.size > LIMITS.workbookBytes) refuseSize(file, LIMITS.workbookBytes);
  if (source.size > LARGEST_READ_IN_PLACE) return readOnThread({ source, file }, signal);
  return (await import("./read-workbook.ts")).readWorkbook(source, file);
}

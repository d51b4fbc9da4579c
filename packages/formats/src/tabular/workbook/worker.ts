import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "@barwert/core";
import type { WorkbookAnswer, WorkbookRequest } from "./open-workbook.ts";
import { readWorkbook } from "./read-workbook.ts";

/** The problems of bad input are sent as data, as an error would lose them on the way. */
async function answerTo({ source, file }: WorkbookRequest): Promise<WorkbookAnswer> {
  try {
    return { sheets: await readWorkbook(source, file) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

// Node keeps quiet about what libraries deprecate, but cannot tell them from our own code in a bundle.
process.noDeprecation = true;
parentPort?.postMessage(await answerTo(workerData));

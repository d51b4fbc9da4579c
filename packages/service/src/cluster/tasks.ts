import {
  computeRun,
  drawBlocks,
  type FileSource,
  type ForecastSetup,
  type FundCheck,
  FundRefused,
  type PoolOptions,
  type RunInput,
  type RunOutput,
  runPathBlocks,
  type SimulationSetup,
  type StoredMembers,
} from "@barwert/batch";
import { InputError, type PathBlock, type Problem, type RunBlock } from "@barwert/core";
import { finding, phrase } from "#problems";
import { type CarriedFile, carry, withCarried } from "./carried-files.ts";

interface FundTask extends Omit<RunInput, "source"> {
  readonly kind: "fund";
  readonly source: StoredMembers | (Omit<FileSource, "files"> & { readonly files: readonly CarriedFile[] });
}

interface SimulationTask {
  readonly kind: "simulation";
  readonly setup: SimulationSetup;
  readonly blocks: readonly RunBlock[];
}

interface ForecastTask {
  readonly kind: "forecast";
  readonly setup: ForecastSetup;
  readonly blocks: readonly PathBlock[];
}

/** All that a worker needs. The same task gives the same output, so it does no harm to perform one twice. */
export type Task = FundTask | SimulationTask | ForecastTask;

export interface Outputs {
  readonly fund: RunOutput;
  readonly simulation: Float64Array;
  readonly forecast: Float64Array;
}

/** An error would lose its class and its problems on the way, so it travels as data. */
export type Answer<Output = Outputs[Task["kind"]]> =
  | { readonly output: Output }
  | { readonly check: FundCheck; readonly isSkippable: boolean }
  | { readonly problems: readonly Problem[] };

export async function fundTask({ source, ...input }: RunInput): Promise<FundTask> {
  return {
    ...input,
    kind: "fund",
    source: "files" in source ? { ...source, files: await carry(source.files) } : source,
  };
}

function perform(task: Task, pool: PoolOptions): Promise<Outputs[Task["kind"]]> {
  if (task.kind === "simulation") return drawBlocks(task.setup, task.blocks, pool);
  if (task.kind === "forecast") return runPathBlocks(task.setup, task.blocks, pool);
  const { source } = task;
  if (!("files" in source)) return computeRun({ ...task, source }, pool);
  return withCarried(source.files, (files) => computeRun({ ...task, source: { ...source, files } }, pool));
}

/** It rejects only when it is stopped. */
export async function answerTo(task: Task, pool: PoolOptions): Promise<Answer> {
  try {
    return { output: await perform(task, pool) };
  } catch (error) {
    pool.signal?.throwIfAborted();
    if (error instanceof FundRefused) return { check: error.check, isSkippable: error.isSkippable };
    if (error instanceof InputError) return { problems: error.problems };
    const name = error instanceof Error ? error.name : phrase("fault.unknown");
    return { problems: [finding("program-fault.worker", { error: name })] };
  }
}

export function outputOf<Output>(answer: Answer<Output>): Output {
  if ("output" in answer) return answer.output;
  throw "check" in answer ? new FundRefused(answer.check, answer.isSkippable) : new InputError(answer.problems);
}

import type { DrawBlocks, PoolOptions, RunPathBlocks } from "@barwert/batch";
import type { Compute } from "../runs/execution.ts";
import { type ClusterOptions, Dispatcher } from "./dispatcher.ts";
import { fundTask, type Task } from "./tasks.ts";

/** The workers on a Redis server, as the coordinator sees them. */
export interface Cluster {
  readonly compute: Compute;
  /** How many runs to have under way, so that no worker waits while one is being stored. */
  readonly concurrency: number;
  readonly draw: DrawBlocks;
  readonly runPaths: RunPathBlocks;
  close(): Promise<void>;
}

/** Enough for some workers that join later, and few enough for their members to fit in memory. */
const CONCURRENCY = { least: 16, most: 128 };

/** Each slice carries the pensioners or the projection anew, so it should be worth the journey. */
const LEAST_BLOCKS_TO_A_SLICE = 8;

async function inSlices<Block>(
  dispatcher: Dispatcher,
  most: number,
  blocks: readonly Block[],
  taskOf: (blocks: readonly Block[]) => Extract<Task, { blocks: unknown }>,
  control: PoolOptions,
): Promise<Float64Array> {
  const size = Math.max(LEAST_BLOCKS_TO_A_SLICE, Math.ceil(blocks.length / most));
  const shares: number[] = Array(Math.ceil(blocks.length / size)).fill(0);
  const ended = new AbortController();
  const signal = AbortSignal.any(control.signal === undefined ? [ended.signal] : [control.signal, ended.signal]);
  const slices = shares.map(async (_, slice) => {
    const onProgress = (share: number) => {
      shares[slice] = share;
      control.onProgress?.(shares.reduce((sum, each) => sum + each) / shares.length);
    };
    const task = taskOf(blocks.slice(slice * size, (slice + 1) * size));
    const values = await dispatcher.run(task, { signal, onProgress });
    onProgress(1);
    return values;
  });
  const drawn = await Promise.all(slices).finally(() => ended.abort());
  const values = new Float64Array(drawn.reduce((length, slice) => length + slice.length, 0));
  let at = 0;
  for (const slice of drawn) {
    values.set(slice, at);
    at += slice.length;
  }
  return values;
}

export async function openCluster(url: string, options: ClusterOptions): Promise<Cluster> {
  const { dispatcher, workers } = await Dispatcher.open(url, options);
  const concurrency = Math.min(CONCURRENCY.most, Math.max(CONCURRENCY.least, 2 * workers));
  return {
    concurrency,
    compute: async (input, control) => dispatcher.run(await fundTask(input), control),
    draw: (setup, all, control) =>
      inSlices(dispatcher, concurrency, all, (blocks) => ({ kind: "simulation", setup, blocks }), control),
    runPaths: (setup, all, control) =>
      inSlices(dispatcher, concurrency, all, (blocks) => ({ kind: "forecast", setup, blocks }), control),
    close: () => dispatcher.close(),
  };
}

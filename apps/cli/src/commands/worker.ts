import type { Cluster } from "@barwert/service";
import { type Command, Option } from "commander";
import { loadService } from "../data-folder.ts";
import { workersOption } from "../fund-options.ts";
import { tell, useJsonLog } from "../output.ts";
import { interruptible } from "../progress.ts";

export function redisOption(description = "hand the computing to workers on this Redis server"): Option {
  return new Option("--redis <url>", description).env("BARWERT_REDIS");
}

/** With no cluster, unless there is a URL. */
export async function withCluster<T>(url: string | undefined, work: (cluster?: Cluster) => Promise<T>): Promise<T> {
  if (url === undefined) return work();
  const onNotice = (message: string) => tell(`warning: ${message}`, "warning");
  const cluster = await (await loadService()).connectCluster(url, { onNotice });
  try {
    return await work(cluster);
  } finally {
    await cluster.close();
  }
}

async function work({ redis, workers }: { readonly redis: string; readonly workers?: number }): Promise<void> {
  const { runWorker } = await loadService();
  await interruptible((signal) => runWorker(redis, { workers, signal, onNotice: tell }));
}

export function addWorkerCommand(program: Command): void {
  program
    .command("worker")
    .summary("compute for another machine's nightly, simulate, forecast or serve")
    .description(
      "Take funds and slices of simulations and forecasts from Redis, until stopped. A worker stores nothing.",
    )
    .addOption(redisOption("such as redis://:PASSWORD@HOST:6379, or rediss:// for TLS").makeOptionMandatory())
    .addOption(workersOption())
    .option("--data <folder>", "is ignored, since a worker stores nothing")
    .option("--log-json", "write every message to standard error as a line of JSON")
    .on("option:log-json", useJsonLog)
    .action(work);
}

import type { Command } from "commander";
import { loadService } from "../data-folder.ts";
import { workersOption } from "../fund-options.ts";
import { tell } from "../output.ts";
import { interruptible } from "../progress.ts";
import { addJsonLogOption, redisOption } from "../unattended-options.ts";

async function work({ redis, workers }: { readonly redis: string; readonly workers?: number }): Promise<void> {
  const { runWorker } = await loadService();
  await interruptible((signal) => runWorker(redis, { workers, signal, onNotice: tell }));
}

export function addWorkerCommand(program: Command): void {
  const command = program
    .command("worker")
    .summary("compute for another machine's nightly, simulate, forecast or serve")
    .description(
      "Take funds and slices of simulations and forecasts from Redis, until stopped. A worker stores nothing.",
    )
    .addOption(redisOption("such as redis://:PASSWORD@HOST:6379, or rediss:// for TLS").makeOptionMandatory())
    .addOption(workersOption())
    .option("--data <folder>", "is ignored, since a worker stores nothing");
  addJsonLogOption(command).action(work);
}

import type { Cluster } from "@barwert/service";
import { type Command, Option } from "commander";
import { loadService } from "./data-folder.ts";
import { tell, useJsonLog } from "./output.ts";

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

export function webhookOption(): Option {
  return new Option("--webhook <url>", "post the outcome to this address, as JSON").env("BARWERT_WEBHOOK");
}

export function addJsonLogOption(command: Command): Command {
  return command
    .option("--log-json", "write every message to standard error as a line of JSON")
    .on("option:log-json", useJsonLog);
}

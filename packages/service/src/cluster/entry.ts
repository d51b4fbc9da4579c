// BullMQ is loaded only by a process that is told to use Redis.
import type { Cluster } from "./cluster.ts";
import type { ClusterOptions } from "./dispatcher.ts";
import type { WorkerOptions } from "./worker.ts";

/** It fails if Redis cannot be reached now. From then on it outlives any restart of Redis. */
export async function connectCluster(url: string, options: ClusterOptions = {}): Promise<Cluster> {
  return (await import("./cluster.ts")).openCluster(url, options);
}

export async function runWorker(url: string, options: WorkerOptions): Promise<void> {
  return (await import("./worker.ts")).serveJobs(url, options);
}

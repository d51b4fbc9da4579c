import { printable } from "@barwert/core";
import { VERSION } from "@barwert/formats";
import type { Redis } from "ioredis";

export const KEY_PREFIX = "barwert";

/** Each version has a queue of its own, so a worker takes no job of another, and a fleet can be upgraded one by one. */
export const QUEUE_NAME = `jobs-${VERSION}`;

/** Channels, unlike keys, are common to all of a server's databases. */
const channelPrefix = (redis: Redis) => `${KEY_PREFIX}:workers:${redis.options.db}:`;

/** A worker listens on a channel on which nothing is said. Redis counts the listeners, and needs no heartbeat for it. */
export async function enlist(listener: Redis): Promise<void> {
  await listener.subscribe(channelPrefix(listener) + VERSION);
}

export async function countWorkers(redis: Redis): Promise<number> {
  const [, count] = await redis.pubsub("NUMSUB", channelPrefix(redis) + VERSION);
  return Number(count);
}

export async function otherVersions(redis: Redis): Promise<string[]> {
  const prefix = channelPrefix(redis);
  const channels = await redis.pubsub("CHANNELS", `${prefix}*`);
  return channels.map((channel) => printable(String(channel).slice(prefix.length))).filter((name) => name !== VERSION);
}

import { isIP } from "node:net";
import { unescape as unescapeUrl } from "node:querystring";
import { InputError, refuse } from "@barwert/core";
import { Redis, type RedisOptions } from "ioredis";
import { finding } from "#problems";

const DEFAULT_PORT = 6379;
const CONNECT_MS = 5000;
const RECONNECT_MS = 500;
const KEEP_ALIVE_MS = 10_000;

export interface Connection {
  readonly redis: Redis;
  /** Host and port: all of the URL that may be shown. */
  readonly address: string;
}

/** The URL is never quoted, since it may hold a password. Nor is a part of one that could have been split wrongly. */
function optionsOf(text: string): RedisOptions {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol) || !/^\/?\d*$/.test(url.pathname + url.search + url.hash)) {
    return refuse(finding("redis-url-invalid"));
  }
  const host = url.hostname.replace(/^\[|\]$/g, "");
  return {
    host,
    port: Number(url.port || DEFAULT_PORT),
    db: Number(url.pathname.slice(1)),
    username: unescapeUrl(url.username) || undefined,
    password: unescapeUrl(url.password) || undefined,
    tls: url.protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
  };
}

function causeOf(error: unknown) {
  const text = error instanceof Error ? `${Reflect.get(error, "code") ?? ""} ${error.message}` : "";
  if (/WRONGPASS|NOAUTH|NOPERM/.test(text)) return "login";
  if (/CERT|certificate/.test(text)) return "certificate";
  if (/DB index/.test(text)) return "database";
  return /OOM/.test(text) ? "memory" : "unreachable";
}

/** In words of our own, since the library's errors carry their command, with its password or its members. */
export function redisError(address: string, error: unknown): InputError {
  return new InputError([finding(`redis-failed.${causeOf(error)}`, { address })]);
}

/** The first attempt must succeed. From then on it reconnects for ever. */
export async function connect(url: string, options: RedisOptions): Promise<Connection> {
  const target = optionsOf(url);
  const address = `${target.host}:${target.port}`;
  const redis = new Redis({
    ...target,
    ...options,
    connectTimeout: CONNECT_MS,
    keepAlive: KEEP_ALIVE_MS,
    retryStrategy: () => RECONNECT_MS,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      // This listener stays, and so keeps the library from printing later errors.
      redis.on("error", reject).once("ready", resolve);
      timer = setTimeout(reject, 2 * CONNECT_MS);
    });
    return { redis, address };
  } catch (error) {
    redis.disconnect();
    throw redisError(address, error);
  } finally {
    clearTimeout(timer);
  }
}

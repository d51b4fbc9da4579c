import { isIP } from "node:net";
import { unescape as unescapeUrl } from "node:querystring";
import { InputError, refuse } from "@barwert/core";
import { Redis, type RedisOptions } from "ioredis";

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
    return refuse({
      code: "redis-url-invalid",
      message: "this is no Redis URL",
      remedy: "Write redis://:PASSWORD@HOST:6379, or rediss:// for TLS, and percent-encode the password.",
    });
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

function causeOf(error: unknown): readonly [message: string, remedy: string] {
  const text = error instanceof Error ? `${Reflect.get(error, "code") ?? ""} ${error.message}` : "";
  if (/WRONGPASS|NOAUTH|NOPERM/.test(text))
    return ["refused the login", "Check the user and the password in the URL, and the user's rights."];
  if (/CERT|certificate/.test(text))
    return ["has a certificate that is not trusted", "Check the host's name, or name its CA in NODE_EXTRA_CA_CERTS."];
  if (/DB index/.test(text)) return ["has no database of this number", "Check the end of the URL."];
  if (/OOM/.test(text)) return ["is out of memory", "Raise its maxmemory."];
  return ["cannot be reached", "Check that it runs, its address, and whether it needs redis:// or rediss://."];
}

/** In words of our own, since the library's errors carry their command, with its password or its members. */
export function redisError(address: string, error: unknown): InputError {
  const [message, remedy] = causeOf(error);
  return new InputError([{ code: "redis-failed", message: `Redis at ${address} ${message}`, remedy }]);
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

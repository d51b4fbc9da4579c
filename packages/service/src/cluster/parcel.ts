import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { KEY_PREFIX } from "./roster.ts";

/** How long a parcel outlives a coordinator that no longer renews it. */
const LEASE_MS = 60_000;

/** Small enough not to hold up Redis, or the other jobs on the connection. */
const PIECE_BYTES = 2 ** 21;

const OPEN = `redis.call("DEL", KEYS[1]) redis.call("HSET", KEYS[1], "starts", 0) redis.call("PEXPIRE", KEYS[1], ARGV[1])`;
const IF_OPEN = `if redis.call("EXISTS", KEYS[1]) == 0 then return nil end return redis.call(ARGV[1], KEYS[1], ARGV[2], ARGV[3])`;

export interface ParcelState {
  /** How often a worker has begun on it. */
  readonly starts: number;
  readonly progress: number;
  /** The name of the first answer that was complete. */
  readonly answer: string | null;
}

/**
 * A job's task and its answer, in one Redis hash that expires. BullMQ's job holds only the parcel's id, as its data would
 * neither expire nor take bytes. Only the coordinator creates a parcel, so no late worker brings member data back.
 */
export class Parcel {
  readonly id: string;
  private readonly redis: Redis;
  private readonly key: string;

  constructor(redis: Redis, id: string = randomUUID()) {
    this.redis = redis;
    this.id = id;
    this.key = `${KEY_PREFIX}:parcel:${id}`;
  }

  async send(task: Buffer): Promise<boolean> {
    await this.redis.eval(OPEN, 1, this.key, LEASE_MS);
    return this.write("task", task, () => this.renew());
  }

  /** Nothing, if it is gone. */
  async renew(): Promise<ParcelState | undefined> {
    const [, [starts, progress, answer]] = await Promise.all([
      this.redis.pexpire(this.key, LEASE_MS),
      this.redis.hmget(this.key, "starts", "progress", "answer"),
    ]);
    return starts === null ? undefined : { starts: Number(starts), progress: Number(progress), answer };
  }

  async remove(): Promise<void> {
    await this.redis.unlink(this.key);
  }

  /** The task; nothing, if it is gone or answered already. */
  async take(): Promise<Buffer | undefined> {
    if (await this.redis.hexists(this.key, "answer")) return undefined;
    return (await this.ifOpen("HINCRBY", "starts", 1)) ? this.read("task") : undefined;
  }

  /** False, if nobody waits for it any more. */
  report(progress: number): Promise<boolean> {
    return this.ifOpen("HSET", "progress", progress);
  }

  /** Under a name of its own, so that the answers to a job that was delivered twice never mix. */
  async answer(bytes: Buffer): Promise<boolean> {
    const name = randomUUID();
    return (await this.write(name, bytes)) && this.ifOpen("HSETNX", "answer", name);
  }

  /** All of it, or nothing. */
  async read(name: string, afterPiece?: () => Promise<unknown>): Promise<Buffer | undefined> {
    const count = await this.redis.hget(this.key, name);
    if (count === null) return undefined;
    const pieces: Buffer[] = [];
    while (pieces.length < Number(count)) {
      const piece = await this.redis.hgetBuffer(this.key, `${name}:${pieces.length}`);
      if (piece === null) return undefined;
      pieces.push(piece);
      await afterPiece?.();
    }
    return Buffer.concat(pieces);
  }

  private async write(name: string, bytes: Buffer, afterPiece?: () => Promise<unknown>): Promise<boolean> {
    const count = Math.ceil(bytes.length / PIECE_BYTES);
    for (let index = 0; index < count; index++) {
      const piece = bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES);
      if (!(await this.ifOpen("HSET", `${name}:${index}`, piece))) return false;
      await afterPiece?.();
    }
    return this.ifOpen("HSET", name, count);
  }

  private async ifOpen(command: string, field: string, value: Buffer | string | number): Promise<boolean> {
    return (await this.redis.eval(IF_OPEN, 1, this.key, command, field, value)) !== null;
  }
}

import { setTimeout as pause } from "node:timers/promises";
import type { Database, Store } from "@barwert/store";

type Write = (db: Database) => Promise<unknown>;

const RETRY_MS = 500;
const TRIES_AT_CLOSE = 6;

/**
 * What a read leaves behind, such as its entry in the audit log. The read must neither wait nor fail for it. So it is
 * written at once if the database is free, and else kept in memory and tried again, in the order in which it came.
 */
export class LateWrites {
  private readonly store: Store;
  private readonly waiting: Write[] = [];
  private attempt = Promise.resolve();
  private retry: NodeJS.Timeout | undefined;

  constructor(store: Store) {
    this.store = store;
  }

  /** `write` must change nothing when it fails. */
  add(write: Write): Promise<void> {
    this.waiting.push(write);
    return this.flush();
  }

  async close(): Promise<void> {
    await this.flush();
    for (let tries = 1; tries < TRIES_AT_CLOSE && this.waiting.length > 0; tries++) {
      await pause(RETRY_MS);
      await this.flush();
    }
    clearTimeout(this.retry);
    const lost = this.waiting.splice(0).length;
    if (lost > 0) console.error(`warning: the database could not be written, so records of reads are lost: ${lost}`);
  }

  private flush(): Promise<void> {
    this.attempt = this.attempt.then(() => this.writeWaiting());
    return this.attempt;
  }

  private async writeWaiting(): Promise<void> {
    clearTimeout(this.retry);
    try {
      for (; this.waiting.length > 0; this.waiting.shift()) await this.waiting[0](this.store.impatientDb);
    } catch {
      // A fault other than a lock shows in the store's health.
      this.retry = setTimeout(() => this.flush(), RETRY_MS).unref();
    }
  }
}

import type { InputError } from "@barwert/core";

/** Workers take a moment to come back after Redis has, which is not worth a word. */
const QUIET_MS = 1500;

/** An obstacle that nobody has met for this long may have gone and come again. */
const FORGET_MS = 20_000;

/** Bears with one obstacle for a while. All jobs share it, so that two hundred funds do not each wait their turn to fail. */
export class Patience {
  private readonly limitMs: number;
  private readonly onNotice: (message: string) => void;
  private obstacle: { readonly since: number; last: number; isTold: boolean } | undefined;

  constructor(limitMs: number, onNotice: (message: string) => void) {
    this.limitMs = limitMs;
    this.onNotice = onNotice;
  }

  clear(): void {
    this.obstacle = undefined;
  }

  /** Tells of it once, and throws it when the time is up. */
  bear(error: InputError): void {
    const now = performance.now();
    if (this.obstacle === undefined || now - this.obstacle.last > FORGET_MS)
      this.obstacle = { since: now, last: now, isTold: false };
    this.obstacle.last = now;
    const waited = now - this.obstacle.since;
    if (waited >= this.limitMs) throw error;
    if (waited < QUIET_MS || this.obstacle.isTold) return;
    this.obstacle.isTold = true;
    this.onNotice(`${error.message} Waiting up to ${this.limitMs / 1000} seconds.`);
  }
}

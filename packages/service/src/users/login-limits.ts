import { refuse } from "@barwert/core";
import { RateLimiterMemory, type RateLimiterRes } from "rate-limiter-flexible";
import { finding } from "#problems";

const LOCK_SECONDS = 15 * 60;

/** Counts failed tries by a key, such as an address, and stops further ones for a while. */
export class LoginLimit {
  private readonly limiter: RateLimiterMemory;

  constructor(failures: number) {
    this.limiter = new RateLimiterMemory({ points: failures, duration: LOCK_SECONDS });
  }

  /**
   * Each try counts before it is checked, so that many at once gain nothing; a right one is then taken off again.
   * @param onLock Called for the first try that is stopped, so that a flood of tries cannot flood the audit log.
   */
  async count(key: string, onLock: () => Promise<void>): Promise<void> {
    await this.limiter.consume(key).catch(async ({ consumedPoints }: RateLimiterRes) => {
      if (consumedPoints === this.limiter.points + 1) await onLock();
      refuse(finding("too-many-logins"));
    });
  }

  async takeOff(key: string): Promise<void> {
    await this.limiter.reward(key);
  }

  async forget(key: string): Promise<void> {
    await this.limiter.delete(key);
  }
}

import type { ApiKey } from "../users/api-keys.ts";
import type { LateWrites } from "./late-writes.ts";

const SAVE_MS = 3_600_000;

/** When each API key was last used. Using one writes nothing: the times are saved hourly, and when the server stops. */
export class KeyUses {
  private readonly unsaved = new Map<string, Date>();
  private readonly lateWrites: LateWrites;
  private readonly timer = setInterval(() => this.save(), SAVE_MS).unref();

  constructor(lateWrites: LateWrites) {
    this.lateWrites = lateWrites;
  }

  note(keyId: string): void {
    this.unsaved.set(keyId, new Date());
  }

  /** With the uses that are not saved yet. */
  upToDate(keys: readonly ApiKey[]): ApiKey[] {
    return keys.map((key) => ({ ...key, lastRequest: this.unsaved.get(key.id) ?? key.lastRequest }));
  }

  close(): Promise<void> {
    clearInterval(this.timer);
    return this.save();
  }

  private async save(): Promise<void> {
    for (const [id, lastRequest] of [...this.unsaved]) {
      await this.lateWrites.add(async (db) => {
        await db.apikey.updateMany({ where: { id }, data: { lastRequest } });
        if (this.unsaved.get(id) === lastRequest) this.unsaved.delete(id);
      });
    }
  }
}

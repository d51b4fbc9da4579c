import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { refuse } from "@barwert/core";
import { withFileErrors } from "@barwert/formats";
import { finding } from "#problems";
import { createPrivateFile, type DataFolder } from "./data-folder.ts";
import { type Connection, connect, isBusy, patiently } from "./sqlite.ts";

const GATE = "gate";
const HOLDER = /^[\da-f-]{36}$/;

/**
 * Each process that has the folder open holds a lock on an empty file of its own. The system releases it when the process
 * dies, however it dies. So others learn of a death at once, with no heartbeat and no process id that could be reused.
 */
export class Locks {
  private readonly folder: string;

  constructor(folder: DataFolder) {
    this.folder = folder.subfolder("locks");
  }

  /** One process at a time opens, migrates or restores. */
  async behindGate<T>(work: () => Promise<T>): Promise<T> {
    const release = await this.hold(GATE);
    try {
      return await work();
    } finally {
      release();
    }
  }

  /** To be called behind the gate, so that nobody takes the new file for a dead one's before it is locked. */
  async join(): Promise<{ readonly holder: string; leave(): void }> {
    for (const dead of this.holders().filter((holder) => !this.isAlive(holder))) this.remove(dead);
    const holder = randomUUID();
    const release = await this.hold(holder);
    return {
      holder,
      leave: () => {
        release();
        this.remove(holder);
      },
    };
  }

  isInUse(): boolean {
    return this.holders().some((holder) => this.isAlive(holder));
  }

  checkUnused(purpose: "restore" | "upgrade"): void {
    if (this.isInUse()) refuse(finding(`folder-in-use.${purpose}`), { file: dirname(this.folder) });
  }

  /** It only reads, so two who ask at once do not take each other for the holder. */
  isAlive(holder: string): boolean {
    const path = join(this.folder, holder);
    let connection: Connection | undefined;
    try {
      connection = connect(path);
      connection.exec("SELECT 1 FROM sqlite_master");
      return false;
    } catch (error) {
      if (isBusy(error)) return true;
      // A holder that leaves removes its file.
      if (!existsSync(path)) return false;
      throw error;
    } finally {
      connection?.close();
    }
  }

  /** Windows refuses while another process asks after the holder. The next to join then removes the file. */
  private remove(holder: string): void {
    try {
      rmSync(join(this.folder, holder), { force: true });
    } catch (error) {
      if (!/^(EBUSY|EPERM)$/.test(String((error as NodeJS.ErrnoException).code))) throw error;
    }
  }

  private holders(): string[] {
    return readdirSync(this.folder).filter((name) => HOLDER.test(name));
  }

  private async hold(name: string): Promise<() => void> {
    const path = join(this.folder, name);
    withFileErrors(path, "written", () => createPrivateFile(path));
    const connection = connect(path);
    // With its journal in memory the lock writes nothing, and so works on a full disk.
    await patiently(path, () => connection.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE"));
    return () => {
      connection.exec("ROLLBACK");
      connection.close();
    };
  }
}

import { accessSync, constants } from "node:fs";
import { dirname } from "node:path";
import type { Problem } from "@barwert/core";
import { identityOf } from "@barwert/formats";
import { finding } from "#problems";
import { hasRoom } from "./disk.ts";
import { connectReadOnly, DISK_FULL, faultOf, isBusy, UNWRITABLE } from "./sqlite.ts";

const REMEMBERED_MS = 60_000;

const UNREADABLE: Problem = finding("database-unreadable");

/** Finds what is wrong with an open database. It neither writes nor waits, and its problems name no path. */
export class Health {
  private readonly file: string;
  private readonly identity: string;
  private lastFault: { readonly problem: Problem; readonly at: number } | undefined;

  constructor(file: string) {
    this.file = file;
    this.identity = identityOf(file);
  }

  /** A damaged page, a quota or a failing disk shows only when a query meets it, so that is remembered for a while. */
  note(error: unknown): void {
    const problem = isBusy(error) ? undefined : faultOf(error);
    // What `probe` sees for itself is forgotten as soon as it is mended.
    if (problem !== undefined && this.probe() === undefined) this.lastFault = { problem, at: Date.now() };
  }

  fault(): Problem | undefined {
    const { problem, at = 0 } = this.lastFault ?? {};
    return this.probe() ?? (Date.now() - at < REMEMBERED_MS ? problem : undefined);
  }

  private probe(): Problem | undefined {
    try {
      if (identityOf(this.file) !== this.identity) return UNREADABLE;
      if (!hasRoom(this.file)) return DISK_FULL;
      this.read();
    } catch (error) {
      // A reader meets a lock only for a moment, while another process recovers the journal.
      if (!isBusy(error)) return faultOf(error) ?? UNREADABLE;
    }
    return this.isWritable() ? undefined : UNWRITABLE;
  }

  /** On a new connection, since an old one would answer from its cache. */
  private read(): void {
    const connection = connectReadOnly(this.file);
    try {
      connection.exec("SELECT count(*) FROM User; SELECT count(*) FROM Fund");
    } finally {
      connection.close();
    }
  }

  private isWritable(): boolean {
    try {
      for (const path of [dirname(this.file), this.file, `${this.file}-wal`]) accessSync(path, constants.W_OK);
      return true;
    } catch {
      return false;
    }
  }
}

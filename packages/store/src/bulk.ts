import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { hasRoom } from "./disk.ts";
import { type Connection, inTransaction, patiently, pragma } from "./sqlite.ts";

export function hashOf(content: string | readonly Uint8Array[]): string {
  const hash = createHash("sha256");
  for (const part of typeof content === "string" ? [content] : content) hash.update(part);
  return hash.digest("hex");
}

export interface NewMemberFile {
  readonly fundId: string;
  readonly date: string;
  readonly name: string;
  readonly origin: "inbox" | "upload";
  readonly members: number;
  readonly check: string;
  readonly createdBy: string;
  readonly parts: readonly Uint8Array[];
}

export interface FinishedRun {
  readonly id: number;
  readonly holder: string;
  /** Of a run that read its members from files. */
  readonly memberFile?: NewMemberFile;
  readonly results: readonly Uint8Array[];
  readonly report: string;
  readonly version: string;
  readonly members: number;
  readonly reserve: number | null;
  readonly coverageRatio: number | null;
  readonly previousRunId: number | null;
  readonly assetsDate?: string | null;
  readonly returnsDate?: string | null;
  readonly flags: string;
  readonly outline?: string;
}

const PART_TABLES = { members: ["MemberPart", "fileId"], results: ["ResultPart", "runId"] } as const;
export type PartKind = keyof typeof PART_TABLES;

/** How long emptying the journal waits for its readers. It blocks the thread meanwhile. */
const READERS_WAIT_MS = 20;

/** As Prisma writes a date. */
const now = () => new Date().toISOString().replace("Z", "+00:00");

/** Members and results in and out, by plain SQL: Prisma would copy each of their bytes through base64. */
export class Bulk {
  private readonly connection: Connection;
  private readonly file: string;
  private hasFilledJournal = false;

  constructor(connection: Connection, file: string) {
    this.connection = connection;
    this.file = file;
  }

  /** Nothing, after the last. */
  readPart(kind: PartKind, owner: number, index: number): Promise<Uint8Array | undefined> {
    const [table, key] = PART_TABLES[kind];
    return patiently(this.file, () => {
      const bytes = this.firstValue(`SELECT bytes FROM ${table} WHERE ${key} = ? AND "index" = ?`, [owner, index]);
      return Buffer.isBuffer(bytes) ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) : undefined;
    });
  }

  async readParts(kind: PartKind, owner: number): Promise<Uint8Array[]> {
    const parts: Uint8Array[] = [];
    for (
      let part = await this.readPart(kind, owner, 0);
      part !== undefined;
      part = await this.readPart(kind, owner, parts.length)
    ) {
      parts.push(part);
      await setImmediate();
    }
    return parts;
  }

  addMemberFile(file: NewMemberFile): Promise<number> {
    const hash = hashOf(file.parts);
    return this.write(() => {
      this.checkRoom(file.parts);
      return this.insertMemberFile(file, hash);
    });
  }

  /**
   * One transaction stores a run's members, results and figures and marks it done, so no half run is ever seen.
   * It stores nothing, and returns false, if the run was cancelled or taken over meanwhile.
   */
  finishRun(run: FinishedRun): Promise<boolean> {
    const { id, holder, memberFile, results } = run;
    const [membersHash, resultsHash] = [memberFile?.parts ?? [], results].map(hashOf);
    return this.write(() => {
      if (
        this.firstValue("SELECT id FROM Run WHERE id = ? AND holder = ? AND status = 'running'", [id, holder]) ===
        undefined
      )
        return false;
      const known = memberFile && this.findMemberFile(memberFile, membersHash);
      const added = known === undefined ? memberFile : undefined;
      this.checkRoom([...(added?.parts ?? []), ...results]);
      const fileId = added === undefined ? (known ?? null) : this.insertMemberFile(added, membersHash);
      this.insertParts("results", id, results);
      this.run("INSERT INTO RunFigures (runId, report) VALUES (?, ?)", [id, run.report]);
      this.run(
        `UPDATE Run SET status = 'done', holder = NULL, progress = 1, memberFileId = coalesce(?, memberFileId), version = ?, resultsHash = ?,
           members = ?, reserve = ?, coverageRatio = ?, previousRunId = ?, assetsDate = ?, returnsDate = ?, flags = ?, outline = ?, finishedAt = ? WHERE id = ?`,
        [
          fileId,
          run.version,
          resultsHash,
          run.members,
          run.reserve,
          run.coverageRatio,
          run.previousRunId,
          run.assetsDate ?? null,
          run.returnsDate ?? null,
          run.flags,
          run.outline ?? null,
          now(),
          id,
        ],
      );
      return true;
    });
  }

  /**
   * With all that belongs to them. The bytes are overwritten, and their space is used again.
   * An approved run stays, and so does a run or a member file on which another run rests.
   */
  async delete(rows: {
    readonly funds?: readonly string[];
    readonly runs?: readonly number[];
    readonly memberFiles?: readonly number[];
  }): Promise<void> {
    // Each in a transaction of its own, since the journal must hold all that one overwrites.
    for (const id of rows.runs ?? []) {
      await this.write(() =>
        this.run(
          `DELETE FROM Run WHERE id = ? AND NOT EXISTS (SELECT 1 FROM Approval WHERE runId = ?)
             AND NOT EXISTS (SELECT 1 FROM Run WHERE baseRunId = ?)`,
          [id, id, id],
        ),
      );
    }
    for (const id of rows.memberFiles ?? []) {
      await this.write(() =>
        this.run("DELETE FROM MemberFile WHERE id = ? AND NOT EXISTS (SELECT 1 FROM Run WHERE memberFileId = ?)", [
          id,
          id,
        ]),
      );
    }
    for (const id of rows.funds ?? []) await this.write(() => this.run("DELETE FROM Fund WHERE id = ?", [id]));
  }

  /**
   * Gives back the space that this connection's writes took in the journal. If others are reading it, or the disk is
   * full, that is left for the next time.
   */
  emptyJournal(): void {
    if (!this.hasFilledJournal) return;
    this.connection.pragma(`busy_timeout = ${READERS_WAIT_MS}`);
    try {
      const isBlocked = pragma(this.connection, "wal_checkpoint(TRUNCATE)") !== 0;
      this.hasFilledJournal = isBlocked;
    } catch {
      // What was committed is safe in the journal.
    } finally {
      this.connection.pragma("busy_timeout = 0");
    }
  }

  private async write<T>(work: () => T): Promise<T> {
    try {
      return await patiently(this.file, () => inTransaction(this.connection, work));
    } finally {
      this.hasFilledJournal = true;
      this.emptyJournal();
    }
  }

  /**
   * The bytes go to the journal, and from there to the database. With room for only the first, they would be stored and
   * leave the disk so full that nothing else could be, not even a pruning.
   */
  private checkRoom(parts: readonly Uint8Array[]): void {
    const bytes = parts.reduce((sum, part) => sum + part.length, 0);
    const reusable = Number(pragma(this.connection, "freelist_count")) * Number(pragma(this.connection, "page_size"));
    if (!hasRoom(this.file, bytes + Math.max(0, bytes - reusable))) throw new Error("SQLITE_FULL");
  }

  /** Members that are the newest already, read the same way, are not stored again. Older ones that return are. */
  private findMemberFile({ fundId, date, check }: NewMemberFile, hash: string): number | undefined {
    return this.firstValue(
      `SELECT id FROM (SELECT * FROM MemberFile WHERE fundId = ? AND date <= ? ORDER BY date DESC, id DESC LIMIT 1)
         WHERE hash = ? AND "check" = ?`,
      [fundId, date, hash, check],
    ) as number | undefined;
  }

  private insertMemberFile(
    { fundId, date, name, origin, members, check, createdBy, parts }: NewMemberFile,
    hash: string,
  ): number {
    const { lastInsertRowid } = this.run(
      'INSERT INTO MemberFile (fundId, date, name, origin, hash, members, "check", createdBy, createdAt) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
      [fundId, date, name, origin, hash, members, check, createdBy, now()],
    );
    this.insertParts("members", Number(lastInsertRowid), parts);
    return Number(lastInsertRowid);
  }

  private insertParts(kind: PartKind, owner: number, parts: readonly Uint8Array[]): void {
    const [table, key] = PART_TABLES[kind];
    const insert = this.connection.prepare(`INSERT INTO ${table} (${key}, "index", bytes) VALUES (?, ?, ?)`);
    for (const [index, part] of parts.entries()) insert.run(owner, index, part);
  }

  private run(sql: string, values: readonly (string | number | null)[]) {
    return this.connection.prepare(sql).run(values);
  }

  private firstValue(sql: string, values: readonly (string | number)[]): unknown {
    return this.connection.prepare(sql).pluck().get(values);
  }
}

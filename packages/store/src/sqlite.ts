import { setTimeout } from "node:timers/promises";
import { InputError, type Problem } from "@barwert/core";
import type Database from "better-sqlite3";
import { finding } from "#problems";
import { requireDriver } from "./driver.ts";

export type Connection = Database.Database;

/** The endings of the files that SQLite keeps beside a database. */
export const JOURNALS = ["-wal", "-shm", "-journal"];

/** SQLite would wait for a lock by blocking the thread, and every other request with it. So `patiently` does the waiting. */
export const CONNECTION_OPTIONS = { timeout: 0, fileMustExist: true };

/**
 * For each connection that writes. What is deleted is overwritten, as it may be members' data. A commit is flushed to
 * the disk, which this build of SQLite would leave to the next checkpoint.
 */
export const CONNECTION_SETTINGS = "PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON; PRAGMA synchronous = FULL";

const PATIENCE_MS = 10 * 60_000;
const LONGEST_PAUSE_MS = 50;

export function connect(path: string): Connection {
  return new (requireDriver())(path, CONNECTION_OPTIONS);
}

/** Unlike any other, it does not move the journal into the database when it closes. */
export function connectReadOnly(path: string): Connection {
  return new (requireDriver())(path, { ...CONNECTION_OPTIONS, readonly: true });
}

export function pragma(connection: Connection, name: string): unknown {
  return connection.pragma(name, { simple: true });
}

/** Each layer from SQLite to Prisma wraps the error below it in its own way, so all of it is searched. */
function mentions(error: unknown, pattern: RegExp): boolean {
  if (!(error instanceof Error) || error instanceof InputError) return false;
  return (
    pattern.test(`${Reflect.get(error, "code")} ${error.message} ${JSON.stringify(Reflect.get(error, "meta"))}`) ||
    mentions(error.cause, pattern)
  );
}

export function isBusy(error: unknown): boolean {
  return mentions(error, /SQLITE_BUSY|database is locked|SocketTimeout|^P1008/);
}

export function isDuplicate(error: unknown): boolean {
  return mentions(error, /^P2002|UNIQUE constraint/);
}

export const DISK_FULL: Problem = finding("disk-full.database");

export const UNWRITABLE: Problem = finding("database-unwritable");

const FAULTS: readonly (readonly [RegExp, Problem])[] = [
  [/SQLITE_FULL|SQLITE_IOERR|disk is full|disk I\/O error/, DISK_FULL],
  [/SQLITE_CORRUPT|SQLITE_NOTADB|malformed|not a database/, finding("database-damaged")],
  [/SQLITE_READONLY|SQLITE_CANTOPEN|readonly database|[Uu]nable to open/, UNWRITABLE],
  [/SQLITE_BUSY|database is locked|SocketTimeout/, finding("database-busy")],
];

/** SQLite's error as a problem that a user can act on. Nothing, for any other error. */
export function faultOf(error: unknown): Problem | undefined {
  return FAULTS.find(([pattern]) => mentions(error, pattern))?.[1];
}

/** Tries again for as long as another process is writing. `work` must change nothing when it fails. */
export async function patiently<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await work();
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) {
        const fault = faultOf(error);
        throw fault === undefined ? error : new InputError([{ file, ...fault }]);
      }
      await setTimeout(pause);
    }
  }
}

/** All of `work` or none of it. */
export function inTransaction<T>(connection: Connection, work: () => T): T {
  connection.exec("BEGIN IMMEDIATE");
  try {
    const result = work();
    connection.exec("COMMIT");
    return result;
  } finally {
    // SQLite rolls back by itself on a full disk.
    if (connection.inTransaction) connection.exec("ROLLBACK");
  }
}

import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { InputError } from "@barwert/core";
import Database from "libsql";

export type Connection = Database.Database;

/** SQLite waits by blocking the thread, so it gets only a moment; `patiently` does the long waiting. */
export const BUSY_TIMEOUT_MS = 20;
const PATIENCE_MS = 10 * 60_000;
const PAUSE_MS = 25;

export function connect(path: string): Connection {
  return new Database(path, { timeout: BUSY_TIMEOUT_MS });
}

/** Unlike any other, it does not move the journal into the database when it closes. */
export function connectReadOnly(path: string): Connection {
  return connect(`${pathToFileURL(path).href}?mode=ro`);
}

export function pragma(connection: Connection, name: string): unknown {
  const [row] = connection.prepare(`PRAGMA ${name}`).raw().all() as unknown[][];
  return row?.[0];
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

const FAULTS = [
  [
    /SQLITE_FULL|SQLITE_IOERR|disk is full|disk I\/O error/,
    "disk-full",
    "the database cannot be written: the disk is full, or failing",
    "Free some space, for example with barwert runs prune.",
  ],
  [
    /SQLITE_CORRUPT|SQLITE_NOTADB|malformed|not a database/,
    "database-damaged",
    "the database is damaged",
    "Bring back a backup with barwert backup restore.",
  ],
  [
    /SQLITE_READONLY|SQLITE_CANTOPEN|readonly database|[Uu]nable to open/,
    "database-unwritable",
    "the database cannot be opened for writing",
    "Check the rights of the data folder, and the space on its disk.",
  ],
  [
    /SQLITE_BUSY|database is locked|SocketTimeout/,
    "database-busy",
    "another process has kept the database locked for ten minutes",
    "Look for a process that hangs.",
  ],
] as const;

/** SQLite's error as one that a user can act on. Any other error is returned as it is. */
function databaseError(error: unknown, file: string): unknown {
  const fault = FAULTS.find(([pattern]) => mentions(error, pattern));
  return fault === undefined ? error : new InputError([{ file, code: fault[1], message: fault[2], remedy: fault[3] }]);
}

/** Tries again for as long as another process is writing. `work` must change nothing when it fails. */
export async function patiently<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw databaseError(error, file);
      await setTimeout(PAUSE_MS);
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

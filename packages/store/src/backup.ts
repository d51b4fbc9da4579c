import { randomUUID } from "node:crypto";
import { chmodSync, closeSync, copyFileSync, existsSync, fsyncSync, openSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, refuse } from "@barwert/core";
import { renamePatiently, withFileErrors } from "@barwert/formats";
import { finding } from "#problems";
import { checkBackupTarget } from "./backup-target.ts";
import { createPrivateFile, DataFolder } from "./data-folder.ts";
import { requireDriver } from "./driver.ts";
import { Locks } from "./locks.ts";
import { formatOf, shippedMigrations } from "./migrations.ts";
import { type Connection, connect, JOURNALS, patiently, pragma } from "./sqlite.ts";

function flush(path: string, mode: "r" | "r+"): void {
  const descriptor = openSync(path, mode);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** So that a new name outlives a power cut. */
function flushFolder(path: string): void {
  try {
    flush(path, "r");
  } catch {
    // Windows and some network shares cannot, and the file is in its place all the same.
  }
}

/** Has `fill` write a private file beside `path`, and then puts it there in one step. */
async function replaceFile(path: string, fill: (draft: string) => Promise<void>): Promise<void> {
  if (withFileErrors(path, "written", () => statSync(path, { throwIfNoEntry: false }))?.isFile() === false)
    refuse(finding("file-unwritable.backup-folder"), { file: path });
  const draft = join(dirname(path), `.${basename(path)}.${randomUUID()}.part`);
  try {
    withFileErrors(path, "written", () => createPrivateFile(draft));
    await fill(draft);
    withFileErrors(path, "written", () => {
      flush(draft, "r+");
      renamePatiently(draft, path);
    });
    flushFolder(dirname(path));
  } finally {
    for (const ending of ["", ...JOURNALS]) rmSync(draft + ending, { force: true });
  }
}

/** A copy of one moment, while others go on writing. It replaces an older copy, but no other file. */
export async function copyDatabase(connection: Connection, path: string): Promise<void> {
  checkBackupTarget(path, connection.name);
  return replaceFile(path, async (draft) => {
    await patiently(path, () => connection.prepare("VACUUM INTO ?").run(draft));
    // A large copy takes long enough for another file to have taken the name.
    checkBackupTarget(path, connection.name);
  });
}

async function checkBackup(copy: string, file: string): Promise<void> {
  const connection = connect(copy);
  try {
    const isSound = await patiently(
      file,
      () =>
        formatOf(connection, file, shippedMigrations().length) > 0 && pragma(connection, "integrity_check") === "ok",
    ).catch((error) => {
      if (error instanceof InputError && error.problems[0].code === "database-damaged") return false;
      throw error;
    });
    if (!isSound) refuse(finding("backup-damaged"), { file });
    // From here on it is a database, and in WAL mode no later backup takes it for an older one.
    await patiently(file, () => connection.exec("PRAGMA wal_checkpoint(TRUNCATE); PRAGMA journal_mode = WAL"));
  } finally {
    connection.close();
  }
}

/** As files, since the database that a restore replaces may be too damaged to open. */
function setAside(folder: DataFolder): string | undefined {
  if (!existsSync(folder.database)) return undefined;
  const kept = folder.backupPath("before-restore");
  withFileErrors(kept, "written", () => {
    for (const ending of ["", "-wal"])
      if (existsSync(folder.database + ending)) copyFileSync(folder.database + ending, kept + ending);
  });
  for (const ending of JOURNALS) rmSync(folder.database + ending, { force: true });
  return kept;
}

/** Returns where the database that it replaced is kept, if there was one. */
export async function restoreBackup(dataFolder: string, file: string): Promise<string | undefined> {
  if (!withFileErrors(file, "read", () => statSync(file)).isFile()) refuse(finding("file-unreadable.backup"), { file });
  requireDriver();
  const folder = new DataFolder(dataFolder);
  folder.create();
  const locks = new Locks(folder);
  return locks.behindGate(async () => {
    locks.checkUnused("restore");
    let kept: string | undefined;
    await replaceFile(folder.database, async (draft) => {
      withFileErrors(folder.path, "written", () => {
        copyFileSync(file, draft);
        chmodSync(draft, 0o600);
        // A database that was set aside may have its last changes in a journal.
        if (existsSync(`${file}-wal`)) copyFileSync(`${file}-wal`, `${draft}-wal`);
      });
      await checkBackup(draft, file);
      kept = setAside(folder);
    });
    return kept;
  });
}

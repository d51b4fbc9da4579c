import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { refuse } from "@barwert/core";
import { installedPath, withFileErrors } from "@barwert/formats";
import { finding } from "#problems";
import { APPLICATION_ID, headerOf } from "./header.ts";
import { type Connection, connectReadOnly, inTransaction, patiently, pragma } from "./sqlite.ts";

/** The n-th takes a database from format n − 1 to format n. */
export function shippedMigrations(): string[] {
  const folder = installedPath("dist", "migrations");
  return readdirSync(folder)
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8"));
}

function checkFormat(file: string, format: number, isOurs: boolean, newest: number): void {
  if (!isOurs) refuse(finding("database-foreign"), { file });
  if (format <= newest) return;
  refuse(finding("database-newer", { format, newest }), { file });
}

function checkHeader(file: string, newest: number): void {
  const header = withFileErrors(file, "read", () => headerOf(file));
  if (header !== undefined) checkFormat(file, header.format, header.format === 0 || header.isOurs, newest);
}

/** 0 for a new, empty database. It refuses another program's, and a newer version's. */
export function formatOf(connection: Connection, file: string, newest: number): number {
  const format = Number(pragma(connection, "user_version"));
  const isEmpty = format === 0 && connection.prepare("SELECT 1 FROM sqlite_master").all().length === 0;
  checkFormat(file, format, isEmpty || pragma(connection, "application_id") === APPLICATION_ID, newest);
  return format;
}

/** Refuses another program's database, or a newer version's, without changing it. */
export async function checkUntouched(file: string, newest: number): Promise<void> {
  if (!existsSync(file)) return;
  // With a journal the header may be stale, and closing the file would drop the locks that this process has on it.
  if (!existsSync(`${file}-wal`)) return checkHeader(file, newest);
  const connection = await patiently(file, () => connectReadOnly(file));
  try {
    await patiently(file, () => formatOf(connection, file, newest));
  } finally {
    connection.close();
  }
}

/** All of the migrations after `format`, or none of them. */
export function migrate(connection: Connection, format: number, migrations: readonly string[]): void {
  // Inside a transaction this would be ignored, and rebuilding a table would then delete its children's rows.
  connection.exec("PRAGMA foreign_keys = OFF");
  try {
    inTransaction(connection, () => {
      for (const sql of migrations.slice(format)) connection.exec(sql);
      if (connection.prepare("PRAGMA foreign_key_check").all().length > 0)
        throw new Error("A migration would have broken the database, and was undone.");
      connection.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${migrations.length}`);
    });
  } finally {
    connection.exec("PRAGMA foreign_keys = ON");
  }
}

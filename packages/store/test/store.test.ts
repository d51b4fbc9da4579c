import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { installedPath } from "@barwert/formats";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { scratch } from "../../formats/test/scratch.ts";
import { restoreBackup, Store, shippedMigrations } from "../src/index.ts";
import { filled, refusal, using } from "./support.ts";

const withNext = (sql) => [...shippedMigrations(), sql];
const FORMAT = shippedMigrations().length;

const stateOf = async ({ db }) => ({
  format: Number((await db.$queryRawUnsafe("PRAGMA user_version"))[0].user_version),
  documents: await db.document.count(),
});

test("all that it makes is its owner's alone", async () => {
  const { data } = await filled();
  const rights = await using(data, async (store) => {
    await store.backup(store.folder.backupPath("backup"));
    return ["", ...readdirSync(data, { recursive: true })].map((name) => statSync(join(data, name)).mode & 0o077);
  });
  expect(rights.length).toBeGreaterThan(7);
  expect(new Set(rights)).toEqual(new Set([0]));
});

test("a migration comes after a backup, and a table that it rebuilds keeps its children", async () => {
  const { data, file } = await filled();
  const rebuild = `CREATE TABLE new_Fund (id TEXT NOT NULL PRIMARY KEY, name, inbox, settings, idKey, createdAt, added);
    INSERT INTO new_Fund (id, name, settings, idKey) SELECT id, name, settings, idKey FROM Fund;
    DROP TABLE Fund; ALTER TABLE new_Fund RENAME TO Fund;`;
  expect(await using(data, stateOf, withNext(rebuild))).toEqual({ format: FORMAT + 1, documents: 1 });
  const [backup, ...others] = readdirSync(join(data, "backups"));
  expect(others).toEqual([]);
  await restoreBackup(file("back"), join(data, "backups", backup));
  expect(await using(file("back"), stateOf)).toEqual({ format: FORMAT, documents: 1 });
});

test.each(["DELETE FROM Document; NONSENSE", "DELETE FROM Fund"])("a bad migration is undone: %s", async (sql) => {
  const { data } = await filled();
  await expect(Store.open(data, withNext(sql))).rejects.toThrow(/syntax|undone/);
  expect(await using(data, stateOf)).toEqual({ format: FORMAT, documents: 1 });
});

test("nothing is migrated or restored under a process that has the folder open", async () => {
  const { data, file } = await filled();
  await using(data, async (store) => {
    await store.backup(file("copy.db"));
    await expect(Store.open(data, withNext("SELECT 1"))).rejects.toMatchObject(refusal("folder-in-use"));
    await expect(restoreBackup(data, file("copy.db"))).rejects.toMatchObject(refusal("folder-in-use"));
  });
});

test.each([
  ["closed", (store, copy) => store.backup(join(copy, "barwert.db"))],
  [
    "killed",
    async (store, copy) => {
      await store.db.document.deleteMany();
      for (const ending of ["", "-wal"])
        copyFileSync(store.folder.database + ending, join(copy, `barwert.db${ending}`));
    },
  ],
])("the database of a newer version that was %s is refused untouched", async (_, leave) => {
  const { data, file } = await filled();
  mkdirSync(file("newer"));
  await using(data, (store) => leave(store, file("newer")), withNext("CREATE TABLE Later (id)"));
  const names = readdirSync(file("newer"));
  const content = () => names.map((name) => readFileSync(file(`newer/${name}`), "base64"));
  const before = content();
  await expect(Store.open(file("newer"))).rejects.toMatchObject(refusal("database-newer"));
  await expect(restoreBackup(file("other"), file("newer/barwert.db"))).rejects.toMatchObject(refusal("database-newer"));
  expect(content()).toEqual(before);
});

test.each([
  ["empty", () => ""],
  ["text", () => "no database ".repeat(100)],
  ["cut short", (bytes) => bytes.subarray(0, bytes.length / 2)],
])("a backup that is %s is refused, and the database stays", async (_, spoil) => {
  const { data, file } = await filled();
  await using(data, (store) => store.backup(file("copy.db")));
  await expect(restoreBackup(data, file("bad.db", spoil(readFileSync(file("copy.db")))))).rejects.toMatchObject(
    refusal("backup-damaged"),
  );
  expect(await using(data, stateOf)).toEqual({ format: FORMAT, documents: 1 });
});

test("a backup does not take the place of what is no file", async () => {
  const { data, file } = await filled();
  spawnSync("mkfifo", [file("pipe")]);
  await expect(using(data, (store) => store.backup(file("pipe")))).rejects.toMatchObject(refusal("file-unwritable"));
});

test("the migrations agree with the schema, and a drift is found", () => {
  const check = (...schema) =>
    spawnSync(process.execPath, [installedPath("tools", "migration.mjs"), "--check", ...schema], { encoding: "utf8" });
  expect(check()).toMatchObject({ status: 0 });
  const schema = readFileSync(new URL("../prisma/schema.prisma", import.meta.url), "utf8");
  const drifted = scratch().file(
    "schema.prisma",
    schema.replace("model Setting {", "model Setting {\n  drifted String?"),
  );
  expect(check(drifted)).toMatchObject({ status: 1, stderr: expect.stringContaining('ADD COLUMN "drifted"') });
});

test("a write that had to wait is committed at once, and keeps no lock", async () => {
  const { data } = await filled();
  await using(data, async (store) => {
    await stateOf(store);
    const other = new Database(store.folder.database);
    other.exec("BEGIN IMMEDIATE");
    const writing = store.db.document.updateMany({ data: { content: "new" } }).then();
    // Queries take turns, so the write has been refused by the time these are answered.
    await stateOf(store);
    other.exec("ROLLBACK");
    await writing;
    other.exec("BEGIN IMMEDIATE; ROLLBACK");
    expect(other.prepare("SELECT content FROM Document").all()).toEqual([{ content: "new" }]);
    other.close();
  });
});

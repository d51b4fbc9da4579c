import { copyFileSync, linkSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { restoreBackup } from "../src/index.ts";
import { filled, refusal, using } from "./support.ts";

/** A backup, as the first release wrote them. */
const RELEASED = new URL("../../service/test/fixtures/format-1/data/barwert.db", import.meta.url).pathname;

const fundsIn = (data) => using(data, async ({ db }) => (await db.fund.findMany()).map(({ name }) => name));

const NO_BACKUPS = {
  "a text": (file) => file("target", "id,sex\n".repeat(100)),
  "an empty file": (file) => file("target", ""),
  "another program's database": (file) => new Database(file("target")).exec("CREATE TABLE Fund (id)").close().name,
  "another folder's database": async () => `${(await filled()).data}/barwert.db`,
  "a database that was moved out of its folder": async (file) => {
    copyFileSync(`${(await filled()).data}/barwert.db`, file("target"));
    return file("target");
  },
  "a database that was just restored": async (file) => {
    await restoreBackup(file("other"), RELEASED);
    return file("other/barwert.db");
  },
  "a link to a database as the first release restored it": (file) => {
    mkdirSync(file("other/locks"), { recursive: true });
    copyFileSync(RELEASED, file("other/barwert.db"));
    symlinkSync(file("other/barwert.db"), file("target"));
    return file("target");
  },
  "a backup with a journal": (file) => {
    copyFileSync(RELEASED, file("target"));
    file("target-wal", "");
    return file("target");
  },
  "its own database": (file) => file("data/barwert.db"),
  "its own database by another name": (file) => {
    linkSync(file("data/barwert.db"), file("target"));
    return file("target");
  },
};

test.each(Object.entries(NO_BACKUPS))("a backup does not replace %s", async (_, make) => {
  const { data, file } = await filled();
  const target = await make(file);
  const before = readFileSync(target);
  await expect(using(data, (store) => store.backup(target))).rejects.toMatchObject(refusal("file-unwritable"));
  expect(readFileSync(target).equals(before)).toBe(true);
});

test("a backup of the first release is restored, and is replaced night after night", async () => {
  const { data, file } = await filled();
  const target = file("barwert.db");
  copyFileSync(RELEASED, target);
  await restoreBackup(file("back"), target);
  expect(await fundsIn(file("back"))).toContain("Alpha");
  for (const name of ["Monday", "Tuesday"]) {
    await using(data, async (store) => {
      await store.db.fund.updateMany({ data: { name } });
      await store.backup(target);
    });
    await restoreBackup(file("back"), target);
    expect(await fundsIn(file("back"))).toEqual([name]);
  }
});

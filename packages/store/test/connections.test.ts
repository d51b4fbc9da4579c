import { readdirSync, readFileSync, readlinkSync, statSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import Database from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { restoreBackup } from "../src/index.ts";
import { filled, using } from "./support.ts";

const setting = (key) => ({ data: { key, value: "" } });
const keysIn = async (db) => (await db.setting.findMany({ orderBy: { key: "asc" } })).map(({ key }) => key);

/** The files below a folder that this process has open. */
function openIn(folder) {
  const targetOf = (descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`);
    } catch {
      return "";
    }
  };
  return readdirSync("/proc/self/fd")
    .map(targetOf)
    .filter((path) => path.startsWith(folder));
}
const onLinux = test.runIf(process.platform === "linux");

function otherConnection(store) {
  const other = new Database(store.folder.database);
  onTestFinished(() => void other.close());
  return other;
}

// SQLite before 3.51.3 can lose a commit when another connection checkpoints: sqlite.org/wal.html, "The WAL-Reset Bug".
test("every connection runs SQLite 3.53.2, flushes its commits, overwrites what it deletes, and never blocks", async () => {
  const sql = `SELECT sqlite_version() AS version, * FROM pragma_journal_mode, pragma_synchronous, pragma_secure_delete,
    pragma_foreign_keys, pragma_busy_timeout`;
  const rows = await using((await filled()).data, async (store) => {
    await store.bulk.delete({ runs: [1] });
    return [
      store.connection.prepare(sql).get(),
      ...(await store.db.$queryRawUnsafe(sql)),
      ...(await store.transaction((db) => db.$queryRawUnsafe(sql))),
    ];
  });
  expect(rows.map((row) => Object.values(row).join())).toEqual(Array(3).fill("3.53.2,wal,2,1,1,0"));
});

test("a query outside a transaction neither reads its changes nor is undone with it", async () => {
  await using((await filled()).data, async (store) => {
    let outside: Promise<unknown> | undefined;
    const undone = store.transaction(async (db) => {
      await db.setting.create(setting("inside"));
      outside = store.db.setting.create(setting("outside")).then();
      expect(await keysIn(store.db)).toEqual([]);
      throw new Error("undone");
    });
    await expect(undone).rejects.toThrow("undone");
    await outside;
    expect(await keysIn(store.db)).toEqual(["outside"]);
  });
});

test("transactions at once lose no update", async () => {
  await using((await filled()).data, async (store) => {
    const where = { key: "tally" };
    await store.db.setting.create(setting(where.key));
    const addOne = async (db) => {
      const { value } = await db.setting.findUnique({ where });
      await setImmediate();
      await db.setting.update({ where, data: { value: `${value}|` } });
    };
    await Promise.all(Array.from({ length: 12 }, () => store.transaction(addOne)));
    expect((await store.db.setting.findUnique({ where })).value).toHaveLength(12);
  });
});

test("a commit that fails leaves no transaction open", async () => {
  await using((await filled()).data, async (store) => {
    const orphan = store.transaction(async (db) => {
      await db.$executeRawUnsafe("PRAGMA defer_foreign_keys = ON");
      await db.document.create({ data: { fundId: "nobody", hash: "h", content: "c" } });
    });
    await expect(orphan).rejects.toThrow(/foreign ?key/i);
    await store.impatientDb.setting.create(setting("later"));
    const stored = otherConnection(store).prepare("SELECT key FROM Setting UNION ALL SELECT fundId FROM Document");
    expect(stored.pluck().all()).toEqual(["later", "a"]);
  });
});

test("dates are stored, read and compared as in the first release", async () => {
  await using((await filled()).data, async (store) => {
    const [stored, moment] = ["2025-06-30T12:00:00.250+00:00", new Date("2025-06-30T12:00:00.250Z")];
    const other = otherConnection(store);
    other.prepare("INSERT INTO AuditEntry (at, actor, action, detail) VALUES (?, '', '', '')").run(stored);
    await store.db.auditEntry.create({ data: { at: moment, actor: "", action: "", detail: "" } });
    expect(other.prepare("SELECT at FROM AuditEntry").pluck().all()).toEqual([stored, stored]);
    const found = async (at) => (await store.db.auditEntry.findMany({ where: { at } })).map((entry) => entry.at);
    expect(await found({ gt: new Date(+moment - 1), lte: moment })).toEqual([moment, moment]);
    expect([await found({ lt: moment }), await found({ gt: moment })]).toEqual([[], []]);
  });
});

onLinux("writes that wait for a lock hold up no read, and gather no descriptors", async () => {
  const { data } = await filled();
  await using(data, async (store) => {
    const other = otherConnection(store).exec("BEGIN IMMEDIATE");
    let tries = 0;
    const counts = [];
    const writes = Promise.all([
      store.db.setting.create(setting("plain")),
      store.transaction(async (db) => {
        counts.push(openIn(data).length);
        expect(await keysIn(store.db)).not.toContain("within");
        if (++tries === 20) other.exec("ROLLBACK");
        await db.setting.create(setting("within"));
      }),
    ]);
    await writes;
    expect(counts[19]).toBeLessThanOrEqual(counts[1]);
    expect(await keysIn(store.db)).toEqual(["plain", "within"]);
  });
});

onLinux("no file stays open after a close, or after a restore", async () => {
  const { data, file } = await filled();
  await using(data, async (store) => {
    await store.transaction((db) => db.setting.create(setting("key")));
    await store.backup(file("copy.db"));
    expect([store.health.fault(), store.locks.isInUse()]).toEqual([undefined, true]);
    expect(openIn(data)).toContain(store.folder.database);
  });
  expect(openIn(file(""))).toEqual([]);
  await restoreBackup(data, file("copy.db"));
  expect(openIn(file(""))).toEqual([]);
});

test("a store that only reads leaves the database and its journal as they are", async () => {
  const { data } = await filled();
  const database = `${data}/barwert.db`;
  const before = readFileSync(database);
  await using(data, ({ db }) => keysIn(db));
  expect(readFileSync(database).equals(before)).toBe(true);
  await using(data, async (writer) => {
    await writer.db.setting.create(setting("key"));
    const { size } = statSync(`${database}-wal`);
    expect(await using(data, ({ db }) => keysIn(db))).toEqual(["key"]);
    expect([size > 0, statSync(`${database}-wal`).size]).toEqual([true, size]);
  });
});

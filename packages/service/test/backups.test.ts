import { readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { runQueueAndSchedule } from "../src/application/background/runner.ts";
import { backupsWhenDue } from "../src/backups/backups.ts";
import { backupState, listFunds, restoreBackup, Store, setBackupSchedule } from "../src/index.ts";
import { office, PATIENTLY, refusal } from "./support.ts";

const at = (day, time) => vi.setSystemTime(new Date(`2030-01-0${day}T${time}`));

/** Daily at 05:00 from the noon of 1 January, keeping two. */
async function scheduled() {
  const here = await office();
  onTestFinished(() => void vi.useRealTimers());
  at(1, "12:00");
  const copies = here.file("copies");
  await setBackupSchedule(here.acting, { days: "daily", keep: 2, folder: copies });
  const status = async () => (await backupState(here.store)).status;
  return { ...here, copies, status, tick: backupsWhenDue(here.store) };
}

test("a backup is made once when it is due, and only the schedule's oldest go", async () => {
  const { store, copies, tick, status, addFund, file } = await scheduled();
  await addFund("A");
  writeFileSync(`${copies}/2029-another-scheduled.db`, "");
  const counts = [];
  for (const [day, time] of [
    [2, "04:59"],
    [2, "05:00"],
    [2, "23:00"],
    [3, "05:01"],
    [4, "05:01"],
  ]) {
    at(day, time);
    await tick();
    counts.push(readdirSync(copies).length - 1);
  }
  expect([counts, await status()]).toEqual([[0, 1, 1, 2, 2], "ok"]);
  expect(readdirSync(copies)).toContain("2029-another-scheduled.db");
  const { last } = await backupState(store);
  await restoreBackup(file("restored"), last.file);
  const restored = await Store.open(file("restored"));
  expect(await listFunds(restored).finally(() => restored.close())).toMatchObject([{ name: "A" }]);
  rmSync(last.file);
  expect(await status()).toBe("missing");
});

test("a backup that fails is shown with its cause, costs no older one, and is tried again after an hour", async () => {
  const { store, copies, tick, status } = await scheduled();
  at(2, "05:00");
  await tick();
  renameSync(copies, `${copies}-unmounted`);
  at(3, "05:00");
  await expect(tick()).rejects.toMatchObject(refusal("file-unwritable"));
  expect(await backupState(store)).toMatchObject({ status: "failed", failure: refusal("file-unwritable") });
  renameSync(`${copies}-unmounted`, copies);
  at(3, "05:59");
  await tick();
  expect([await status(), readdirSync(copies).length]).toEqual(["failed", 1]);
  at(3, "06:00");
  await tick();
  expect([await status(), readdirSync(copies).length]).toEqual(["ok", 2]);
});

test("a backup that no server made is overdue, and the next server makes it up", async () => {
  const { store, status } = await scheduled();
  expect(await status()).toBe("none");
  at(3, "12:00");
  expect(await status()).toBe("overdue");
  const stop = new AbortController();
  const running = runQueueAndSchedule(store, { workers: 1 }, stop.signal);
  try {
    await expect.poll(status, PATIENTLY).toBe("ok");
  } finally {
    stop.abort();
    await running;
  }
});

test("a schedule that cannot work is refused", async () => {
  const { acting, file } = await office();
  for (const changes of [{ days: "hourly" }, { time: "25:00" }, { keep: 0 }, { folder: file("plain", "a file") }])
    await expect(setBackupSchedule(acting, changes)).rejects.toHaveProperty("problems");
});

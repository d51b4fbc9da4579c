import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { Readable } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { backUpTo, backupState } from "../src/index.ts";
import { fundWithUsers } from "./approval-support.ts";
import { DATE, MEMBERS, office } from "./support.ts";

/** As Windows does while a virus scanner holds the file. */
function refuseOnce(call, pattern) {
  const real = fs[call];
  let isHeld = true;
  vi.spyOn(fs, call).mockImplementation((path, ...others) => {
    if (!isHeld || !pattern.test(path)) return real(path, ...others);
    isHeld = false;
    throw Object.assign(new Error("busy"), { code: "EBUSY" });
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  });
}

test("an upload that is stored succeeds though its draft cannot be removed", async () => {
  const { fund, sessionAs } = await fundWithUsers();
  const actuary = await sessionAs("actuary");
  const warn = vi.spyOn(console, "error").mockImplementation(() => undefined);
  refuseOnce("rmSync", /drafts/);
  const stored = await actuary.uploadMembers(fund.id, "members.csv", DATE, Readable.from([Buffer.from(MEMBERS)]));
  expect(stored.members).toBe(4);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining("EBUSY"));
});

test("a backup is recorded though the record is held for a moment", async () => {
  const { store, file } = await office();
  vi.spyOn(process, "platform", "get").mockReturnValue("win32");
  refuseOnce("renameSync", /backups\.json/);
  await backUpTo(store, file("backup.db"));
  expect((await backupState(store)).status).toBe("ok");
});

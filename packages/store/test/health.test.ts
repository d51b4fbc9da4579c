import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { expect, onTestFinished, test, vi } from "vitest";
import { filled, using } from "./support.ts";

function mend() {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
}

// Filling a disk needs root, and root may write whatever the rights say. So the system's answers are replaced.
test.each([
  ["disk-full", "statfsSync", () => ({ blocks: 1000, bsize: 4096, bavail: 1 })],
  [
    "database-unwritable",
    "accessSync",
    () => {
      throw new Error("EACCES");
    },
  ],
])("health tells of %s before any write has failed, and only while it lasts", async (code, call, answer) => {
  onTestFinished(mend);
  await using((await filled()).data, ({ health }) => {
    vi.spyOn(fs, call).mockImplementation(answer);
    syncBuiltinESMExports();
    expect(health.fault()).toMatchObject({ code });
    mend();
    expect(health.fault()).toBeUndefined();
  });
});

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installedPath } from "@barwert/formats";
import { expect, onTestFinished } from "vitest";

export const BARWERT = installedPath("dist", "barwert.js");

/** Runs the built command, as a user would. No run may end in a stack trace. */
export function barwert(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BARWERT, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    ...options,
  });
  expect(stderr).not.toMatch(/^\s+at .*:\d+|BARWERT_DEBUG/m);
  return { status, stdout, stderr };
}

export function barwertJson(args, options = {}) {
  const { status, stdout, stderr } = barwert([...args, "--json"], options);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** A folder for this test alone. `file(name)` is a path in it, and `file(name, content)` writes it too. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "barwert-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  function file(name, content?) {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return { folder, file };
}

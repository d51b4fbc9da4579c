import { spawnSync } from "node:child_process";
import { installedPath } from "@barwert/formats";
import { expect } from "vitest";

export { scratch } from "../../../packages/formats/test/scratch.ts";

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

import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, vi } from "vitest";
import { PATIENTLY } from "../../../packages/service/test/support.ts";
import { BARWERT } from "./run.ts";

/** Starts the built command. It is killed when the test ends, and may not end in a stack trace. */
export function start(args, { env = {}, command = [process.execPath, BARWERT] } = {}) {
  const child = spawn(command[0], [...command.slice(1), ...args], { env: { ...process.env, ...env } });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (output[stream] += text));
  const ended = once(child, "close").then(([status]) => ({ status, ...output }));
  const kill = (signal = "SIGKILL") => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(async () => expect((await kill()).stderr).not.toMatch(/^\s+at .*:\d+|BARWERT_DEBUG/m));
  return {
    child,
    output,
    ended,
    kill,
    says: (text) => vi.waitFor(() => expect(output.stderr).toMatch(text), PATIENTLY),
  };
}

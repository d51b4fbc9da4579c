import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { BARWERT } from "../run.ts";

/** One call of the command at a time, which may be killed at any moment, together with the processes that it started. */
export class Victim {
  kills = 0;
  stdout = "";
  private child: ChildProcess | undefined;

  /** What it printed; nothing if it was killed. Any other failure is thrown. */
  async run(args: readonly string[]): Promise<string | undefined> {
    const child = spawn(process.execPath, [BARWERT, ...args], { detached: true });
    let stderr = "";
    [this.child, this.stdout] = [child, ""];
    child.stdout.on("data", (text) => (this.stdout += text));
    child.stderr.on("data", (text) => (stderr += text));
    const [status, signal] = await once(child, "close");
    if (/^(error|warning):/m.test(stderr) || (signal !== "SIGKILL" && status !== 0))
      throw new Error(`${args[0]} failed (${status ?? signal}): ${stderr}${this.stdout}`);
    if (status === 0) return this.stdout;
    this.kills++;
    return undefined;
  }

  kill(): void {
    const { pid, exitCode, signalCode } = this.child ?? {};
    if (pid !== undefined && exitCode === null && signalCode === null) process.kill(-pid, "SIGKILL");
  }
}

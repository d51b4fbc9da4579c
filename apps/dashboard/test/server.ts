import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const BARWERT = fileURLToPath(new URL("../../../dist/barwert.js", import.meta.url));

export const PASSWORD = "four words will do";

/** The production build on a data folder of its own, and the command on that folder. */
export async function startServer(...flags) {
  const folder = mkdtempSync(join(tmpdir(), "barwert-dashboard-"));
  const data = join(folder, "data");
  const env = { ...process.env, BARWERT_DATA: data };
  const serve = (port) => spawn(process.execPath, [BARWERT, "serve", "--port", port, ...flags], { env });
  let child = serve("0");
  let exited = once(child, "exit");
  let output = "";
  const link = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        output += text;
        const found = /(\S+\/welcome\S+)\n/.exec(output);
        if (found) resolve(found[1]);
      });
    }
    exited.then(() => reject(new Error(output)));
  });
  return {
    link,
    data,
    url: /at (http:\S+)/.exec(output)[1],
    output: () => output,
    barwert: (args, input = "") =>
      JSON.parse(execFileSync(process.execPath, [BARWERT, ...args, "--json"], { env, input, encoding: "utf8" })),
    sample(name, members) {
      execFileSync(process.execPath, [BARWERT, "sample", "--members", String(members), "--out", join(folder, name)], {
        stdio: "ignore",
      });
      return join(folder, name);
    },
    file(name, content) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
    /** Stops it, does `meanwhile`, and starts it again on the same port. */
    async restart(meanwhile) {
      child.kill("SIGTERM");
      await exited;
      await meanwhile();
      child = serve(/at http:\S+:(\d+)/.exec(output)[1]);
      exited = once(child, "exit");
      await once(child.stdout, "data");
    },
    async stop() {
      child.kill("SIGTERM");
      const [status] = await exited;
      rmSync(folder, { recursive: true, force: true });
      return status;
    },
  };
}

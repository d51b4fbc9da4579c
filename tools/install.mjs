// Installs the locked dependencies unless they are there already, so that `npm start` and `npm test` work on a fresh clone.
import { execSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const root = new URL("..", import.meta.url);
const stamp = new URL("node_modules/.installed-lock", root);
const lock = createHash("sha256")
  .update(readFileSync(new URL("package-lock.json", root)))
  .digest("hex");

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== lock) {
  // Only the SQLite addon needs its install script, and some others would try to download a binary.
  execSync("npm ci --ignore-scripts --include=dev --include=optional", { cwd: root, stdio: "inherit" });
  writeFileSync(stamp, lock);
}

const OPEN_A_DATABASE = 'require("better-sqlite3")(":memory:")';
const hasAddon = () => spawnSync(process.execPath, ["--eval", OPEN_A_DATABASE], { cwd: root }).status === 0;

if (!hasAddon()) {
  console.error("Building the SQLite addon, which may take a minute …");
  // Most installations of Node bring their headers. They spare a download, and a configured folder may hold another Node's.
  const node = resolve(process.execPath, "../..");
  const headers = existsSync(join(node, "include/node/node.h")) ? { npm_config_nodedir: node } : {};
  // SQLite takes four times as long to compile with every optimisation, and Barwert spends little time in it.
  const env = { JOBS: "max", CFLAGS: "-O1", ...process.env, ...headers };
  spawnSync("npm rebuild better-sqlite3 --ignore-scripts=false", { cwd: root, env, shell: true, stdio: "inherit" });
  if (!hasAddon())
    console.error(
      `warning: the addon needs Python 3, make, a C++ compiler and the headers of Node ${process.version}. Without it nothing can be stored.`,
    );
}

// Installs the locked dependencies unless they are there already, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const stamp = new URL("node_modules/.installed-lock", root);
const lock = createHash("sha256")
  .update(readFileSync(new URL("package-lock.json", root)))
  .digest("hex");

if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== lock) {
  // No dependency needs its install script, and some would try to download a binary.
  execSync("npm ci --ignore-scripts --include=dev", { cwd: root, stdio: "inherit" });
  writeFileSync(stamp, lock);
}

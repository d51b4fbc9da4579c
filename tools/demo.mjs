// What `npm start` shows: it writes an invented fund and values it.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";

const root = new URL("..", import.meta.url);

function barwert(command) {
  console.log(`\n$ barwert ${command}`);
  execFileSync(process.execPath, ["dist/barwert.js", ...command.split(" ")], { cwd: root, stdio: "inherit" });
}

mkdirSync(new URL("demo", root), { recursive: true });
barwert("sample --members 5000 --seed 1 --date 2025-12-31 --out demo/members.csv");
barwert("value demo/members.csv --date 2025-12-31 --out demo/results.csv");

import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createContext } from "./context.mjs";
import { describeMachine, markdownTable } from "./table.mjs";

/**
 * A case is a file in cases/ whose default export is `{ name, run(context) }`. `run` checks that what it timed is right,
 * throws if it is not, and returns rows for the table, as table.mjs makes them.
 */
async function loadCases() {
  const folder = new URL("cases/", import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith(".mjs"));
  return Promise.all(files.sort().map(async (file) => (await import(new URL(file, folder))).default));
}

const cases = await loadCases();
const names = process.argv.slice(2);
const unknown = names.filter((name) => !cases.some((known) => known.name === name));
if (unknown.length > 0) {
  console.error(`There is no case "${unknown[0]}". Use any of: ${cases.map(({ name }) => name).join(", ")}.`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "barwert-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

const machine = describeMachine();
const context = createContext(folder);
const rows = [];
for (const { name, run } of cases.filter(({ name }) => names.length === 0 || names.includes(name))) {
  console.error(`Measuring ${name} …`);
  try {
    rows.push(...(await run(context)));
  } catch (error) {
    console.error(error);
    rows.push({ work: name, verdict: "**failed**" });
    process.exitCode = 1;
  }
}
console.log(`${machine}\n\n${markdownTable(rows)}`);

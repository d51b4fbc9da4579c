// Writes the `generated` modules that the packages take their words from.
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { problemsModule, valuesTypeOf } from "./compile.mjs";
import { flattened, readCatalogues } from "./read.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));

const FROM_CORE = `import { findingsFrom, formatQuantity, phrasesFrom, spelt, type TextValue } from "@barwert/core";`;
const INSIDE_CORE = `import type { TextValue } from "../src/problem.ts";
import { formatQuantity } from "../src/swiss-numbers.ts";
import { findingsFrom, phrasesFrom, spelt } from "../src/wording.ts";`;

/** Tests and builds run side by side, so a file that is right already is left alone. */
function write(path, code) {
  const [file, text] = [join(root, path), `// Generated from packages/report/catalogues by npm run words.\n${code}`];
  if (existsSync(file) && readFileSync(file, "utf8") === text) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** `problems/formats.members.json` belongs to the package `formats`. */
function writeProblems(english) {
  const byPackage = new Map();
  for (const [file, entries] of Object.entries(english)) {
    const name = /^problems\/([a-z]+)\./.exec(file)?.[1];
    if (name !== undefined) byPackage.set(name, { ...byPackage.get(name), ...entries });
  }
  for (const [name, entries] of byPackage) {
    const folder = existsSync(join(root, "packages", name)) ? "packages" : "apps";
    write(
      `${folder}/${name}/generated/problems.ts`,
      problemsModule(entries, name === "core" ? INSIDE_CORE : FROM_CORE),
    );
  }
  const titles = JSON.stringify(english["titles.json"]);
  write("packages/formats/generated/titles.ts", `export const TITLES: Readonly<Record<string, string>> = ${titles};\n`);
}

function writeMessages(catalogues) {
  const messages = Object.entries(catalogues).map(([language, files]) => {
    const all = Object.fromEntries(Object.values(files).flatMap(flattened));
    return `  ${language}: ${JSON.stringify(JSON.stringify(all))},`;
  });
  const types = Object.entries(catalogues.en)
    .flatMap(([file, entries]) => (file.startsWith("problems/") ? [] : Object.entries(entries)))
    .map(([key, message]) => `  ${JSON.stringify(key)}: ${valuesTypeOf(message) ?? "undefined"};`);
  write(
    "packages/report/generated/messages.ts",
    `import type { TextValue } from "@barwert/core";
/** As JSON, so that only the language in use is parsed. */
export const MESSAGES: Readonly<Record<${Object.keys(catalogues)
      .map((language) => `"${language}"`)
      .join(" | ")}, string>> = {\n${messages.join("\n")}\n};
export interface MessageValues {\n${types.join("\n")}\n}
`,
  );
}

export default function generateWords() {
  const catalogues = readCatalogues(join(root, "packages/report/catalogues"));
  writeProblems(catalogues.en);
  writeMessages(catalogues);
}

if (process.argv[1] !== undefined && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) generateWords();

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { installedPath } from "@barwert/formats";
import { expect, test } from "vitest";
import { scratch } from "../../../packages/formats/test/scratch.ts";

const PAGES = [
  "README.md",
  "CHANGELOG.md",
  "tables/README.md",
  ...readdirSync(installedPath("docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A `bash` block needs a server or a system folder, and is not run. */
function examplesOf(page) {
  const blocks = [...readFileSync(installedPath(page), "utf8").matchAll(/^```(\w*)(?: file=(\S+))?\n(.*?)^```/gms)];
  return blocks.map(([, language, name, text]) => ({ language, name, text }));
}

/** A line such as `f(x); // 1.23` must give that number, to within one in its last digit. */
function withChecks(program) {
  const check = (_, call, number, decimals = "") =>
    `assert.ok(Math.abs((${call}) - (${number})) <= 1e-${decimals.length}, ${JSON.stringify(call)});`;
  return `import assert from "node:assert";\n${program.replace(/^(.+); \/\/ (-?\d+(?:\.(\d+))?)$/gm, check)}`;
}

const isRun = ({ language }) => language === "sh" || language === "js";

test.each(PAGES.filter((page) => examplesOf(page).some(isRun)))("the examples of %s work", (page) => {
  const { folder, file } = scratch();
  mkdirSync(file("node_modules"));
  symlinkSync(installedPath(), file("node_modules/barwert"));
  mkdirSync(file("bin"));
  symlinkSync(installedPath("dist", "barwert.js"), file("bin/barwert"));
  const env = { ...process.env, PATH: file("bin") + delimiter + process.env.PATH, BARWERT_DATA: file("data") };
  const run = (program, ...args) => execFileSync(program, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });
  let printed = "";
  for (const { language, name, text } of examplesOf(page)) {
    if (name !== undefined) file(name, text);
    else if (language === "sh") printed = run("sh", "-ec", text);
    else if (language === "js") run(process.execPath, file("example.mjs", withChecks(text)));
    else if (language === "text") for (const line of text.trim().split("\n")) expect(printed).toContain(line.trim());
  }
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = [...readFileSync(installedPath(page), "utf8").matchAll(/\]\((?!https?:)([^)#]+)/g)];
  expect(links.map(([, path]) => path).filter((path) => !existsSync(join(dirname(installedPath(page)), path)))).toEqual(
    [],
  );
});

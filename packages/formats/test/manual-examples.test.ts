import { readFileSync } from "node:fs";
import * as core from "@barwert/core";
import { expect, test } from "vitest";
import * as formats from "../src/index.ts";

const LIBRARY = { ...core, ...formats };
const AsyncFunction = (async () => {}).constructor;
const page = readFileSync(formats.installedPath("docs", "methods.md"), "utf8");
const examples = page
  .split(/^## /m)
  .flatMap((section) => [...section.matchAll(/```js\n([^`]*)```/g)].map(([, code]) => [section.split("\n")[0], code]));

test("the methods page has an example for the foundations and for each paper", () => {
  expect(examples).toHaveLength(1 + core.PAPERS.length);
});

// A line such as `value; // 13.55` states a result, to the digits that it shows.
test.each(examples)("the example of %s gives what it says", async (_title, code) => {
  expect.hasAssertions();
  const body = code
    .replace(/^import (\{[^}]*\}) from "barwert";/, "const $1 = library;")
    .replace(
      /^(.+); \/\/ (-?\d+\.(\d+))$/gm,
      (_line, value, stated, decimals) => `expect(${value}).toBeCloseTo(${stated}, ${decimals.length});`,
    );
  await new AsyncFunction("library", "expect", body)(LIBRARY, expect);
});

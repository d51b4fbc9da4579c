// Holds all source to the rules of import-rules.cjs, and forbids circles between folders. Imports of types count too.
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { cruise, format } from "dependency-cruiser";
import { folderCircles } from "./folder-circles.mjs";
import rules from "./import-rules.cjs";

const sources = ["packages", "apps"].flatMap((kind) => readdirSync(kind).map((name) => `${kind}/${name}/src`));
const { output } = await cruise(
  sources,
  { ...rules.options, validate: true, ruleSet: rules },
  { alias: { "@": resolve("apps/dashboard/src") } },
);
console.log((await format(output, { outputType: "err" })).output);

const isSource = (file) => sources.some((folder) => file.startsWith(`${folder}/`));
const imports = output.modules.flatMap(({ source, dependencies }) =>
  dependencies.map(({ resolved }) => [source, resolved]),
);
const circles = folderCircles(imports.filter((files) => files.every(isSource)));
for (const steps of circles) console.error(`error no-circle-of-folders:\n  ${steps.join("\n  ")}\n`);
if (output.summary.error > 0 || circles.length > 0) process.exitCode = 1;

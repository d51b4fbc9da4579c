import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import generateWords from "./catalogues/generate.mjs";
import { restoreConstants } from "./restore-constants.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

const HOT_CODE = /^packages\/(core|formats|batch)\/src\/(?!.*old-formats|.*xls-records)/;

// Some bundled libraries are CommonJS, and require Node's own modules.
const PROVIDE_REQUIRE = `import { createRequire as createNodeRequire } from "node:module";
const require = createNodeRequire(import.meta.url);`;

// Prisma would download a native engine that generating does not need; any existing file keeps it from trying.
execFileSync(
  process.execPath,
  ["node_modules/prisma/build/index.js", "generate", "--schema", "packages/store/prisma/schema.prisma"],
  {
    cwd: root,
    stdio: "pipe",
    env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" },
  },
);

generateWords();

// npm leaves the adapter out when the addon fails to compile. The rest of Barwert is built all the same.
if (!existsSync(`${root}node_modules/@prisma/adapter-better-sqlite3`))
  console.error("warning: better-sqlite3 is not installed, so this build cannot store anything.");

rmSync(`${root}dist`, { recursive: true, force: true });
const SETTINGS = {
  absWorkingDir: root,
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  // Whatever is imported lazily, such as the workbook libraries, is then loaded only by a run that needs it.
  splitting: true,
  // Less to parse at every start, and on every thread. Names stay, so that a stack trace or a profile can be read.
  minifySyntax: true,
  minifyWhitespace: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // The default entry of jsonc-parser loads its parts in a way that cannot be bundled.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
  external: ["piscina", "better-sqlite3"],
  banner: { js: PROVIDE_REQUIRE },
  logLevel: "warning",
  metafile: true,
};

const allOutputs = [];

/** Bundles the entries, and speeds up the files that hold the valuation's code. */
async function bundle(entryPoints, settings = {}) {
  const { outputs } = (await build({ ...SETTINGS, ...settings, entryPoints })).metafile;
  allOutputs.push(...Object.values(outputs));
  const hot = Object.keys(outputs).filter((path) =>
    Object.keys(outputs[path].inputs).some((input) => HOT_CODE.test(input)),
  );
  const chunks = restoreConstants(new Map(hot.map((path) => [basename(path), readFileSync(root + path, "utf8")])));
  for (const path of hot) writeFileSync(root + path, chunks.get(basename(path)));
}

await bundle({ barwert: "apps/cli/src/start.ts" }, { banner: { js: "#!/usr/bin/env node" } });
await bundle({
  commands: "apps/cli/src/main.ts",
  library: "apps/library/src/index.ts",
  background: "packages/service/src/application/background/main.ts",
});
// Bundled apart, each of these loads only the code that it uses.
await bundle({ value: "apps/cli/src/value-main.ts" });
await bundle({ worker: "packages/batch/src/worker.ts" }, { splitting: false });
await bundle({ "workbook-worker": "packages/formats/src/tabular/workbook/worker.ts" });
chmodSync(`${root}dist/barwert.js`, 0o755);

const ASSETS = {
  "fonts/regular.ttf": "@expo-google-fonts/ibm-plex-sans/400Regular/IBMPlexSans_400Regular.ttf",
  "fonts/bold.ttf": "@expo-google-fonts/ibm-plex-sans/600SemiBold/IBMPlexSans_600SemiBold.ttf",
  "fonts/LICENSE": "@expo-google-fonts/ibm-plex-sans/LICENSE_FONT",
  // The PDF library reads this from beside its own code.
  "chunks/data.trie": "unicode-properties/data.trie",
};
for (const [name, source] of Object.entries(ASSETS)) cpSync(`${root}node_modules/${source}`, `${root}dist/${name}`);
cpSync(`${root}packages/store/migrations`, `${root}dist/migrations`, { recursive: true });

// For the third-party notices, which are written once the dashboard is built too.
const bundled = allOutputs.flatMap(({ inputs }) =>
  Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
);
const copied = Object.values(ASSETS).map((source) => `node_modules/${source}`);
mkdirSync(`${root}node_modules/.cache`, { recursive: true });
writeFileSync(`${root}node_modules/.cache/bundled-files.json`, JSON.stringify([...bundled, ...copied]));

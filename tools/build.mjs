import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import generateWords from "./catalogues/generate.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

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
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: {
    barwert: "apps/cli/src/main.ts",
    library: "apps/library/src/index.ts",
    worker: "packages/batch/src/worker.ts",
    "workbook-worker": "packages/formats/src/tabular/workbook/worker.ts",
    background: "packages/service/src/application/background/main.ts",
  },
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
  banner: { js: `#!/usr/bin/env node\n${PROVIDE_REQUIRE}` },
  metafile: true,
  logLevel: "warning",
});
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
const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) =>
  Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
);
const copied = Object.values(ASSETS).map((source) => `node_modules/${source}`);
mkdirSync(`${root}node_modules/.cache`, { recursive: true });
writeFileSync(`${root}node_modules/.cache/bundled-files.json`, JSON.stringify([...bundled, ...copied]));

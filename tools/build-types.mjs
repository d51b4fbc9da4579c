// One file of declarations, since the workspace's own packages do not exist where Barwert is installed.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const root = fileURLToPath(new URL("..", import.meta.url));
const emitted = `${root}dist/declarations`;

execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "apps/library"], {
  cwd: root,
  stdio: "inherit",
});

const workspace = {
  name: "workspace",
  resolveId: (name) => (name.startsWith("@barwert/") ? `${emitted}/packages/${name.slice(9)}/src/index.d.ts` : null),
};
const bundle = await rollup({
  input: `${emitted}/apps/library/src/index.d.ts`,
  plugins: [workspace, dts()],
  treeshake: { moduleSideEffects: false },
  logLevel: "silent",
});
await bundle.write({ file: `${root}dist/library.d.ts` });
rmSync(emitted, { recursive: true });

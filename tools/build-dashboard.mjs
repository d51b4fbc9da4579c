// Builds the dashboard, unless nothing in it has changed, and puts it into dist/ in a form that `npm pack` keeps.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const app = join(root, "apps/dashboard");
const stamp = join(app, ".next/inputs");

const SOURCES = [
  "apps/dashboard/src",
  "packages/core/src",
  "packages/formats/src",
  "packages/report/src",
  "packages/report/catalogues",
];
const SETTINGS = ["apps/dashboard/next.config.mjs", "package-lock.json"];

function hashOfInputs() {
  const sources = SOURCES.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, withFileTypes: true }),
  );
  const files = sources
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)));
  const hash = createHash("sha256");
  for (const file of [...SETTINGS, ...files.sort()]) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}

const inputs = hashOfInputs();
if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== inputs) {
  console.error("Building the dashboard …");
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" };
  try {
    execFileSync(process.execPath, [join(root, "node_modules/next/dist/bin/next"), "build"], {
      cwd: app,
      env,
      stdio: "pipe",
    });
  } catch (error) {
    console.error(`${error.stdout}${error.stderr}`);
    process.exit(1);
  }
  writeFileSync(stamp, inputs);
}

// No image is resized, so the native image library stays out, and the package runs on any machine.
const isNeeded = (path) => !/node_modules[\\/](sharp|@img)([\\/]|$)|\.(node|map)$/.test(path);
const target = join(root, "dist/dashboard");
rmSync(target, { recursive: true, force: true });
cpSync(join(app, ".next/standalone"), target, { recursive: true, dereference: true, filter: isNeeded });
cpSync(join(app, ".next/static"), join(target, "apps/dashboard/.next/static"), { recursive: true });

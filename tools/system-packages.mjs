// The programs that the tests need beside Node. As a script, it makes sure of all of them.
import { spawnSync } from "node:child_process";
import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function find(names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  // Windows names its programs with an ending, and keeps its browsers off the PATH.
  const files = names.flatMap((name) => (process.platform === "win32" ? [`${name}.exe`] : [name]));
  const browsers = ["ProgramFiles", "ProgramFiles(x86)"].flatMap((name) =>
    process.env[name]
      ? ["Google/Chrome", "Microsoft/Edge"].map((maker) => join(process.env[name], maker, "Application"))
      : [],
  );
  return files.flatMap((file) => [...folders, ...browsers].map((folder) => join(folder, file))).find(isProgram);
}

function aptGet(...args) {
  const sudo = process.getuid?.() === 0 ? [] : ["sudo", "-n"];
  const [program, ...rest] = [...sudo, "apt-get", "-q", "-o", "DPkg::Lock::Timeout=300", ...args];
  spawnSync(program, rest, { stdio: ["ignore", 2, 2], env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

/** The path of the first of `names` on the PATH. If there is none it installs the package, or throws. */
export function requireProgram(names, debianPackage) {
  if (find(names) === undefined && find(["apt-get"]) !== undefined) {
    console.error(`Installing ${debianPackage} …`);
    // One source that is out of reach fails the update, though the package may come from another.
    aptGet("update");
    aptGet("install", "-y", "--no-install-recommends", debianPackage);
  }
  const path = find(names);
  if (path !== undefined) return path;
  throw new Error(
    `The tests need ${names.join(" or ")} on the PATH. Run: sudo apt-get update && sudo apt-get install ${debianPackage}`,
  );
}

export const requireRedis = () => requireProgram(["redis-server"], "redis-server");
export const requireChromium = () =>
  requireProgram(["chromium", "chromium-browser", "google-chrome", "chrome", "msedge"], "chromium");

if (process.argv[1] !== undefined && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  for (const ensure of [requireRedis, requireChromium]) {
    try {
      ensure();
    } catch (error) {
      console.error(error.message);
      process.exitCode = 1;
    }
  }
}

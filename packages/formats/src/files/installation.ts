import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

let root: string | undefined;

/** Source and bundle lie at different depths, so the root is the nearest folder above that holds the shipped bases. */
function findRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "tables", "bases"))) {
    if (dirname(folder) === folder) throw new Error("Barwert's tables folder is missing. Install it again.");
    folder = dirname(folder);
  }
  return folder;
}

/** The path of something that ships with Barwert, such as `installedPath("tables", "bases")`. */
export function installedPath(...parts: string[]): string {
  root ??= findRoot();
  return join(root, ...parts);
}

// Where Windows treats files otherwise than other systems.
import { existsSync, realpathSync, renameSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const HELD = /^(EPERM|EACCES|EBUSY)$/;
const PAUSES_MS = [20, 50, 100, 250, 500, 1000];

/** On Windows a file cannot be renamed or replaced while a virus scanner or an indexer looks at it, which takes a moment. */
export function renamePatiently(from: string, to: string, rename = renameSync, platform = process.platform): void {
  for (const pause of platform === "win32" ? PAUSES_MS : []) {
    try {
      rename(from, to);
      return;
    } catch (error) {
      if (!HELD.test(String(Reflect.get(Object(error), "code")))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  rename(from, to);
}

/** Equal for two paths of one file, whether or not it exists. NTFS numbers its files in 64 bits, and some shares not at all. */
export function identityOf(path: string, platform = process.platform): string {
  const { dev, ino } = existsSync(path) ? statSync(path, { bigint: true }) : { dev: 0n, ino: 0n };
  if (ino !== 0n) return `${dev}:${ino}`;
  const place = join(existsSync(dirname(path)) ? realpathSync(dirname(path)) : dirname(path), basename(path));
  return platform === "win32" || platform === "darwin" ? place.toLowerCase() : place;
}

/** Such as \\server\share. A drive letter that stands for a share cannot be told from its name. */
export function isOnShare(path: string): boolean {
  return /^\\\\(\?\\UNC\\|[^?.\\])/i.test(path);
}

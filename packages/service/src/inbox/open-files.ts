import { closeSync, constants, openSync, readdirSync, readFileSync, readlinkSync, realpathSync } from "node:fs";

/** Files and processes come and go, and those of other users are closed to us. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** A program that copies a file on Windows mostly keeps all others out of it. */
function isLocked(path: string): boolean {
  try {
    closeSync(openSync(path, "r"));
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EBUSY";
  }
}

/** As far as Linux's /proc or Windows' locks show it. Elsewhere it is never so. */
export function isOpenForWriting(paths: readonly string[]): boolean {
  if (process.platform === "win32") return paths.some(isLocked);
  const targets = new Set(paths.map((path) => ifReadable(() => realpathSync(path)) ?? path));
  const processes = (ifReadable(() => readdirSync("/proc")) ?? []).filter((name) => /^\d+$/.test(name));
  return processes.some((id) =>
    ifReadable(() => readdirSync(`/proc/${id}/fd`))?.some((descriptor) => {
      if (!targets.has(ifReadable(() => readlinkSync(`/proc/${id}/fd/${descriptor}`)) ?? "")) return false;
      const flags = /^flags:\s*(\d+)/m.exec(
        ifReadable(() => readFileSync(`/proc/${id}/fdinfo/${descriptor}`, "utf8")) ?? "",
      );
      return flags !== null && (Number.parseInt(flags[1], 8) & (constants.O_WRONLY | constants.O_RDWR)) !== 0;
    }),
  );
}

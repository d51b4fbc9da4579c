import { constants, readdirSync, readFileSync, readlinkSync, realpathSync } from "node:fs";

/** Processes come and go, and those of other users are closed to us. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** As far as Linux's /proc shows it. Elsewhere it is never so. */
export function isOpenForWriting(paths: readonly string[]): boolean {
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

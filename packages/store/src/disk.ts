import { statfsSync } from "node:fs";

/** Left free on the disk, for the small writes that record a failure. */
const SPARE_BYTES = 2 ** 20;

/** Whether the disk that holds `path` can take so many bytes more. */
export function hasRoom(path: string, bytes = 0): boolean {
  const { bavail, bsize, blocks } = statfsSync(path);
  // Some file systems state no size at all.
  return blocks === 0 || bavail * bsize >= bytes + SPARE_BYTES;
}

import { refuse } from "@barwert/core";

const MIB = 2 ** 20;

/** Past any of these a file is refused at once. docs/member-files.md states them. */
export const LIMITS = {
  /** A text file that is read from disk, chunk by chunk. */
  fileBytes: 16 * 1024 * MIB,
  /** A pipe or a UTF-16 file, which is held in memory. */
  bytesInMemory: 3 * 1024 * MIB,
  workbookBytes: 200 * MIB,
  unpackedWorkbookBytes: 400 * MIB,
  /** A basis, a table, a plan or a mapping. */
  smallFileBytes: 32 * MIB,
  rows: 100_000_000,
  rowBytes: 64 * 1024,
  columns: 1024,
  groups: 100_000,
} as const;

export function describeBytes(bytes: number): string {
  return bytes >= 1024 * MIB ? `${bytes / (1024 * MIB)} GiB` : `${bytes / MIB} MiB`;
}

export function refuseSize(file: string, limit: number): never {
  return refuse({
    code: "file-too-large",
    file,
    message: `the file is larger than the limit of ${describeBytes(limit)} for its kind`,
    remedy: "Check that it is the right file. Save a large fund as CSV in UTF-8, or split it into several files.",
  });
}

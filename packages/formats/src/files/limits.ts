import { refuse } from "@barwert/core";
import { finding } from "#problems";

const MIB = 2 ** 20;

/** Past any of these a file is refused at once. docs/member-files.md states them. */
export const LIMITS = {
  /** A text file that is read from disk, chunk by chunk. */
  fileBytes: 16 * 1024 * MIB,
  /** A pipe or a UTF-16 file, which is held in memory. */
  bytesInMemory: 3 * 1024 * MIB,
  workbookBytes: 200 * MIB,
  unpackedWorkbookBytes: 1024 * MIB,
  /** An .xlsb or .numbers file, which is read whole. */
  unpackedOldWorkbookBytes: 400 * MIB,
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
  return refuse(finding("file-too-large.ofKind", { limit: describeBytes(limit) }), { file });
}

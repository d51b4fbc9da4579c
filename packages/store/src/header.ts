import { closeSync, openSync, readSync } from "node:fs";

/** "BRWT", in the field that SQLite keeps for telling applications apart. */
export const APPLICATION_ID = 0x42525754;

const LENGTH = 100;
const OFFSETS = { journal: 18, format: 60, application: 68 };
const WAL_JOURNAL = 2;

export interface Header {
  readonly format: number;
  readonly isOurs: boolean;
  readonly isInWalMode: boolean;
}

/**
 * What a database's first bytes say, since merely connecting can write to its folder. Nothing, for any other file.
 * It must not be called on a database that this process has open: closing a file drops the process's locks on it.
 */
export function headerOf(file: string): Header | undefined {
  const bytes = Buffer.alloc(LENGTH);
  const descriptor = openSync(file, "r");
  try {
    if (readSync(descriptor, bytes) < LENGTH || !bytes.toString("latin1").startsWith("SQLite format 3"))
      return undefined;
  } finally {
    closeSync(descriptor);
  }
  return {
    format: bytes.readUInt32BE(OFFSETS.format),
    isOurs: bytes.readUInt32BE(OFFSETS.application) === APPLICATION_ID,
    isInWalMode: bytes[OFFSETS.journal] === WAL_JOURNAL,
  };
}

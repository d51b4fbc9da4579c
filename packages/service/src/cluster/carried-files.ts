import { randomUUID } from "node:crypto";
import { closeSync, constants, existsSync, openSync, rmSync, statSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { refuse } from "@barwert/core";
import { describeBytes, fileError, type MemberFile, withFileErrors } from "@barwert/formats";
import { finding } from "#problems";

/** A member file on its way to a machine that cannot see its disk. */
export interface CarriedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const MOST_BYTES = 2 ** 30;

export function carry(files: readonly MemberFile[]): Promise<CarriedFile[]> {
  const named = files.map((file) => (typeof file === "string" ? { path: file, name: file } : file));
  const size = named.reduce((sum, { path, name }) => sum + withFileErrors(name, "read", () => statSync(path)).size, 0);
  if (size > MOST_BYTES) {
    refuse(finding("file-too-large.job", { size: describeBytes(MOST_BYTES) }), { file: named[0].name });
  }
  const read = async ({ path, name }: (typeof named)[number]) => ({
    name,
    bytes: await readFile(path).catch((error) => Promise.reject(fileError(error, name, "read"))),
  });
  return Promise.all(named.map(read));
}

/** Linux's O_TMPFILE, which Node does not name. */
const WITHOUT_NAME = 0o20000000 | constants.O_DIRECTORY | constants.O_RDWR;
const OPEN_FILES = "/proc/self/fd";

/** A file that never has a name, where the system can make one; else a new file at `path`. */
function openPrivate(path: string): number {
  try {
    if (process.platform === "linux" && existsSync(OPEN_FILES)) return openSync(tmpdir(), WITHOUT_NAME, 0o600);
  } catch {
    // Not every file system can. Any other fault shows again below.
  }
  return openSync(path, "wx+", 0o600);
}

/** The readers need paths. On Linux no file has a name once it is written, so not even a kill leaves members behind. */
export async function withCarried<T>(
  files: readonly CarriedFile[],
  work: (files: MemberFile[]) => Promise<T>,
): Promise<T> {
  const opened: { descriptor: number; path: string }[] = [];
  function land({ name, bytes }: CarriedFile): MemberFile {
    const path = join(tmpdir(), `barwert-${randomUUID()}`);
    const descriptor = openPrivate(path);
    opened.push({ descriptor, path });
    const nameless = `${OPEN_FILES}/${descriptor}`;
    const canBeNameless = existsSync(nameless);
    if (canBeNameless) rmSync(path, { force: true });
    writeFileSync(descriptor, bytes);
    return { name, path: canBeNameless ? nameless : path };
  }
  try {
    return await work(withFileErrors(`${tmpdir()} of a worker`, "written", () => files.map(land)));
  } finally {
    for (const { descriptor, path } of opened) {
      closeSync(descriptor);
      rmSync(path, { force: true });
    }
  }
}

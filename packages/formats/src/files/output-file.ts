import { closeSync, fchmodSync, openSync, realpathSync, rmSync, statSync, writeSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { withFileErrors } from "./file-errors.ts";
import { identityOf, renamePatiently } from "./windows.ts";

/** It need not be secret, as a draft is opened only if its name is free; and loading node:crypto would slow every start. */
const draftMark = () =>
  Math.floor(Math.random() * 2 ** 48)
    .toString(16)
    .padStart(12, "0");

const unfinished = new Set<OutputFile>();

process.on("exit", () => {
  for (const file of unfinished) file.discard();
});

/**
 * A file that appears whole or not at all. It is written beside its place under a hidden name, and renamed by `commit`.
 * Until then an older file of that name is untouched, and a process that exits leaves nothing behind.
 */
export class OutputFile {
  readonly path: string;
  private readonly target: string;
  private readonly draft: string;
  private readonly descriptor: number;
  private isOpen = true;

  constructor(path: string) {
    this.path = path;
    const existing = withFileErrors(path, "written", () => statSync(path, { throwIfNoEntry: false }));
    if (existing !== undefined && !existing.isFile()) {
      refuse(finding("file-unwritable.noPlainFile"), { file: path });
    }
    this.target = existing === undefined ? path : realpathSync(path);
    this.draft = join(dirname(this.target), `.${basename(this.target).slice(0, 50)}.${draftMark()}.part`);
    this.descriptor = withFileErrors(path, "written", () => openSync(this.draft, "wx"));
    unfinished.add(this);
    // A file that was kept from other eyes stays so.
    if (existing !== undefined) fchmodSync(this.descriptor, existing.mode & 0o777);
  }

  write(content: Uint8Array | string): void {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    withFileErrors(this.path, "written", () => {
      for (let done = 0; done < bytes.length; ) done += writeSync(this.descriptor, bytes, done);
    });
  }

  commit(): void {
    withFileErrors(this.path, "written", () => {
      this.close();
      renamePatiently(this.draft, this.target);
    });
    unfinished.delete(this);
  }

  /** Does nothing after `commit`. */
  discard(): void {
    if (!unfinished.delete(this)) return;
    this.close();
    rmSync(this.draft, { force: true });
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    closeSync(this.descriptor);
  }
}

export function writeWholeFile(path: string, content: Uint8Array | string): void {
  const file = new OutputFile(path);
  try {
    file.write(content);
    file.commit();
  } finally {
    file.discard();
  }
}

/** Refuses an output that would overwrite an input, or another output. */
export function checkOutputsAreDistinct(
  outputs: readonly (string | undefined)[],
  inputs: readonly (string | undefined)[],
): void {
  const taken = new Set(inputs.filter((path) => path !== undefined).map((path) => identityOf(path)));
  for (const file of outputs.filter((path) => path !== undefined)) {
    if (taken.has(identityOf(file))) {
      refuse(finding("file-unwritable.sameRun"), { file });
    }
    taken.add(identityOf(file));
  }
}

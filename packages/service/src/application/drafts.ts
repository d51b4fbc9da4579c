import { randomUUID } from "node:crypto";
import { createWriteStream, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { printable, refuse } from "@barwert/core";
import { describeBytes, fileError, LIMITS, type Mapping } from "@barwert/formats";
import type { Store } from "@barwert/store";
import { finding } from "#problems";
import type { NamedFile } from "../funds/member-files.ts";
import type { DraftCheck } from "./background/draft-check.ts";

/** Files as they were sent, names and all. They are deleted once they are taken in or dropped, and else after an hour. */
export interface Draft {
  readonly id: string;
  readonly fundId: string;
  readonly userId: string;
  readonly files: NamedFile[];
  date?: string;
  mapping?: Mapping;
  /** Missing while it is being checked. */
  check?: DraftCheck;
}

const LIFETIME_MS = 3_600_000;
const MOST_FILES = 50;
/**
 * Windows takes a moment to let go of a file that was just closed, and a virus scanner may hold it for longer. That must
 * neither end the server nor fail an upload that is stored. What stays is removed when the server stops or next starts.
 */
function remove(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  } catch (error) {
    console.error(`warning: ${folder} could not be removed yet (${(error as NodeJS.ErrnoException).code}).`);
  }
}

export class Drafts {
  private readonly folder: string;
  private readonly drafts = new Map<string, { readonly draft: Draft; readonly expiry: NodeJS.Timeout }>();

  /** It removes what servers that have died left behind. */
  constructor({ folder, locks, holder }: Store) {
    const all = folder.subfolder("drafts");
    for (const other of readdirSync(all).filter((name) => !locks.isAlive(name))) remove(join(all, other));
    this.folder = join(all, holder);
  }

  create(fundId: string, userId: string): Draft {
    const draft = { id: randomUUID(), fundId, userId, files: [] };
    mkdirSync(join(this.folder, draft.id), { recursive: true, mode: 0o700 });
    this.drafts.set(draft.id, { draft, expiry: setTimeout(() => this.drop(draft), LIFETIME_MS).unref() });
    return draft;
  }

  find(id: string, fundId: string, userId: string): Draft | undefined {
    const found = this.drafts.get(id);
    if (found?.draft.fundId !== fundId || found.draft.userId !== userId) return undefined;
    found.expiry.refresh();
    return found.draft;
  }

  /** A path inside the draft. The sender's name for a file never becomes part of one. */
  pathIn(draft: Draft, ending = ""): string {
    return join(this.folder, draft.id, randomUUID() + ending);
  }

  /** Streams the file to disk. A draft that a file fails to reach is dropped whole, so that no part of a fund is taken for all of it. */
  async receive(
    draft: Draft,
    givenName: string,
    body: AsyncIterable<Uint8Array>,
    limit: number = LIMITS.fileBytes,
  ): Promise<void> {
    const name = printable(givenName.split(/[\\/]/).at(-1) ?? "").slice(0, 200) || "members.csv";
    const path = this.pathIn(draft);
    async function* limited() {
      let size = 0;
      for await (const bytes of body) {
        size += bytes.length;
        if (size > limit || draft.files.length >= MOST_FILES) {
          refuse(finding("file-too-large.upload", { files: MOST_FILES, size: describeBytes(limit) }), { file: name });
        }
        yield bytes;
      }
    }
    try {
      await pipeline(limited, createWriteStream(path, { mode: 0o600 }));
      draft.files.push({ path, name });
    } catch (error) {
      this.drop(draft);
      throw fileError(error, name, "written");
    }
  }

  drop({ id }: Draft): void {
    clearTimeout(this.drafts.get(id)?.expiry);
    this.drafts.delete(id);
    remove(join(this.folder, id));
  }

  close(): void {
    remove(this.folder);
  }
}

import { createHash } from "node:crypto";
import { createReadStream, existsSync, statSync } from "node:fs";
import { fileError, type Mapping, statusOfName } from "@barwert/formats";
import { type Delivery, fingerprint } from "./inbox.ts";

/** What a queued run is to read. */
export interface InboxSource extends Pick<Delivery, "files"> {
  readonly mapping: Mapping;
  /** Of the contents, and of all that decides how they are read. */
  readonly hash: string;
  /** The date at which its members stand, where the file or an earlier run has told. */
  readonly date?: string;
  /** The names of rival deliveries that were never valued. */
  readonly passedOver?: readonly string[];
}

export async function sourceOf({ files }: Pick<Delivery, "files">, mapping: Mapping): Promise<InboxSource> {
  const hash = createHash("sha256").update(
    JSON.stringify([mapping, files.map(({ name, size }) => [mapping.sheets ? name : statusOfName(name), size])]),
  );
  for (const { path, name } of files) {
    try {
      for await (const bytes of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(bytes);
    } catch (error) {
      throw fileError(error, name, "read");
    }
  }
  return { files, mapping, hash: hash.digest("hex") };
}

export async function isUnchanged({ files, mapping, hash }: InboxSource): Promise<boolean> {
  if (!files.every(({ path }) => existsSync(path))) return false;
  const now = files.map((file) => ({ ...file, size: statSync(file.path).size, modified: statSync(file.path).mtimeMs }));
  return fingerprint(now) === fingerprint(files) || (await sourceOf({ files: now }, mapping)).hash === hash;
}

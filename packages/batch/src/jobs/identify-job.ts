import { idAt } from "@barwert/core";
import { ChunkReader } from "@barwert/formats";
import type { Chunk, FundSheets } from "./chunks.ts";
import { hashNumber, hashRow, hasIdentity } from "./id-hashes.ts";
import type { Job } from "./job.ts";

export interface Suspect {
  /** Its place among the chunk's members, and its row counted from the chunk's start. */
  readonly member: number;
  readonly row: number;
  /** The status and the id. */
  readonly identity: string;
}

/** Reads a chunk again, for the ids behind some of its hashes. */
export const identifyJob: Job<FundSheets, Chunk & { readonly hashes: ReadonlySet<number> }, Suspect[]> = ({
  layouts,
  context,
}) => {
  const readers = layouts.map((layout) => new ChunkReader(layout, context));
  const words = new Int32Array(2);
  return ({ sheet, range, hashes }) => {
    const members = readers[sheet].read(range);
    const suspects: Suspect[] = [];
    for (let member = 0; member < members.count; member++) {
      hashRow(members, member, members.status[member], words, 0);
      if (!hasIdentity(members, member) || !hashes.has(hashNumber(words[0], words[1]))) continue;
      suspects.push({
        member,
        row: readers[sheet].rowOf(member),
        identity: `${members.status[member]} ${idAt(members, member)}`,
      });
    }
    return suspects;
  };
};

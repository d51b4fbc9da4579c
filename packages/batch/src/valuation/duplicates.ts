import type { Chunk, FundSheets } from "../jobs/chunks.ts";
import { type FirstPlace, type IdHashes, type Repeats, repeatedHashes } from "../jobs/id-hashes.ts";
import type { Pool } from "../pool/pool.ts";

/** A chunk as it was read: from its true start, after `rowsBefore` rows of its sheet. */
export interface HashedChunk extends Chunk {
  readonly rowsBefore: number;
  readonly hashes: IdHashes;
}

/** By the chunk's index. Equal hashes only raise a suspicion; the ids themselves decide. */
export async function findRepeats(
  pool: Pool,
  sheets: FundSheets,
  chunks: readonly HashedChunk[],
): Promise<Map<number, Repeats>> {
  const suspected = [...repeatedHashes(chunks.map(({ hashes }) => hashes))].sort(([a], [b]) => a - b);
  const repeats = new Map<number, Repeats>();
  if (suspected.length === 0) return repeats;

  // By the identity's last character, since one Map holds fewer entries than a file may have rows.
  const firsts = new Map<string, Map<string, { readonly sheet: number; readonly row: number }>>();
  const tasks = suspected.map(([index, hashes]) => ({
    sheet: chunks[index].sheet,
    range: chunks[index].range,
    hashes,
  }));
  await pool.run("identify", sheets, tasks, (suspects, task) => {
    const [index] = suspected[task];
    const { sheet, rowsBefore } = chunks[index];
    const ofChunk = new Map<number, FirstPlace>();
    for (const { member, row, identity } of suspects) {
      const known = firsts.get(identity.slice(-1)) ?? new Map();
      firsts.set(identity.slice(-1), known);
      const first = known.get(identity);
      if (first === undefined) known.set(identity, { sheet, row: rowsBefore + row });
      else
        ofChunk.set(member, { ...(first.sheet !== sheet && sheets.layouts[first.sheet].sheet.place), row: first.row });
    }
    if (ofChunk.size > 0) repeats.set(index, ofChunk);
  });
  return repeats;
}

import type { ChunkRange, Layout, ReadingContext } from "@barwert/formats";

export interface FundSheets {
  readonly layouts: readonly Layout[];
  readonly context: ReadingContext;
}

export interface Chunk {
  /** An index into the layouts. */
  readonly sheet: number;
  readonly range: ChunkRange;
}

/** About 8,000 members, whose columns fit the processor's cache. */
export const CHUNK_BYTES = 1 << 19;

/** The borders depend on the files alone, and never on the number of workers. */
export function chunksOf(layouts: readonly Layout[], chunkBytes: number): Chunk[] {
  return layouts.flatMap(({ dataStart, sheet: { source } }, sheet) =>
    Array.from({ length: Math.ceil((source.size - dataStart) / chunkBytes) }, (_, index) => {
      const from = dataStart + index * chunkBytes;
      return { sheet, range: { from, to: Math.min(source.size, from + chunkBytes), isRowStart: index === 0 } };
    }),
  );
}

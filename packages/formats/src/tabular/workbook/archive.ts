import { pipeline, Readable } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import { refuse } from "@barwert/core";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { finding } from "#problems";
import { type ByteSource, readBytes } from "../../files/byte-source.ts";
import { describeBytes } from "../../files/limits.ts";

const PIECE_BYTES = 1 << 18;

class SourceReader extends yauzl.RandomAccessReader {
  private readonly source: ByteSource;

  constructor(source: ByteSource) {
    super();
    this.source = source;
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.pieces(start, Math.min(end, this.source.size)), { objectMode: false });
  }

  private *pieces(start: number, end: number): Generator<Buffer> {
    for (let at = start; at < end; at += PIECE_BYTES) yield readBytes(this.source, at, Math.min(PIECE_BYTES, end - at));
  }
}

/** A zip file, whose parts are unpacked piece by piece. Their names are taken in any case. */
export class Archive {
  private readonly zip: ZipFile;
  private readonly entries = new Map<string, Entry>();

  private constructor(zip: ZipFile) {
    this.zip = zip;
  }

  static async open(source: ByteSource): Promise<Archive> {
    const reader = new SourceReader(source);
    const archive = new Archive(await yauzl.fromRandomAccessReaderPromise(reader, source.size, { autoClose: false }));
    for await (const entry of archive.zip.eachEntry()) archive.entries.set(entry.fileName.toLowerCase(), entry);
    return archive;
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** Reading stops at a part that outgrows its stated size, so the stated sizes can be trusted. */
  checkSize(limit: number, file: string): void {
    const unpacked = [...this.entries.values()].reduce((bytes, entry) => bytes + entry.uncompressedSize, 0);
    if (unpacked > limit) refuse(finding("workbook-too-large", { limit: describeBytes(limit) }), { file });
  }

  /** Throws after the last piece if the checksum is wrong. */
  async *read(name: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(name.toLowerCase());
    if (entry === undefined) throw new Error("a part is missing");
    if (entry.isEncrypted()) throw new Error("a part is encrypted");
    const stored = await this.zip.openReadStreamPromise(entry, { decodeFileData: false });
    // With large pieces and room for several, another thread unpacks the next while this one is parsed.
    const roomy = { chunkSize: PIECE_BYTES, readableHighWaterMark: 4 * PIECE_BYTES };
    const pieces: Readable =
      entry.compressionMethod === 0 ? stored : pipeline(stored, createInflateRaw(roomy), () => {});
    let [size, checksum] = [0, 0];
    for await (const piece of pieces as AsyncIterable<Buffer>) {
      size += piece.length;
      if (size > entry.uncompressedSize) throw new Error("a part is larger than it says");
      checksum = crc32(piece, checksum);
      yield piece;
    }
    if (checksum !== entry.crc32) throw new Error("a checksum is wrong");
  }
}

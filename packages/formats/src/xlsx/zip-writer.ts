import { promisify } from "node:util";
import { constants, crc32, deflateRaw } from "node:zlib";
import { refuse } from "@barwert/core";
import { finding } from "#problems";

const deflate = promisify(deflateRaw);

/** A sync flush ends a piece on a whole byte, so pieces that were packed apart make one stream. */
const PIECE_OPTIONS = { level: 1, finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 1 << 20 };
const LAST_BLOCK = Uint8Array.of(3, 0);
const PIECES_AT_ONCE = 2;
const LARGEST_SIZE = 2 ** 32 - 1;

/** Version 2.0; the sizes follow the data; deflated; dated 1 January 1980, so that equal results are equal files. */
const ENTRY_SETTINGS = Buffer.from("14000800080000002100", "hex");

function words(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) {
    if (value > LARGEST_SIZE) refuse(finding("workbook-too-large.results"));
    bytes.writeUInt32LE(value, 4 * index);
  }
  return bytes;
}

/**
 * Writes a zip file front to back (PKWARE's APPNOTE, 4.3). A part is packed in pieces on Node's own threads while the
 * next are made, where a zip library's one stream would wait for the calling thread after every few kilobytes.
 */
export class ZipWriter {
  private readonly write: (bytes: Uint8Array) => void;
  private readonly directory: Buffer[] = [];
  private readonly packing: Promise<Buffer>[] = [];
  private written = 0;
  private part = { name: Buffer.alloc(0), header: 0, data: 0, size: 0, checksum: 0 };

  constructor(write: (bytes: Uint8Array) => void) {
    this.write = write;
  }

  startPart(path: string): void {
    const name = Buffer.from(path);
    const header = this.written;
    this.put(Buffer.concat([words(0x04034b50), ENTRY_SETTINGS, words(0, 0, 0, name.length), name]));
    this.part = { name, header, data: this.written, size: 0, checksum: 0 };
  }

  /** The piece must stay as it is until the next call has returned. */
  async add(piece: Uint8Array): Promise<void> {
    this.part.size += piece.length;
    this.part.checksum = crc32(piece, this.part.checksum);
    this.packing.push(deflate(piece, PIECE_OPTIONS));
    await this.drain(PIECES_AT_ONCE - 1);
  }

  async endPart(): Promise<void> {
    await this.drain(0);
    this.put(LAST_BLOCK);
    const { name, header, data, size, checksum } = this.part;
    const sizes = words(checksum, this.written - data, size);
    this.put(Buffer.concat([words(0x08074b50), sizes]));
    const [madeBy, noAttributes] = [Uint8Array.of(20, 0), Buffer.alloc(10)];
    this.directory.push(
      Buffer.concat([
        words(0x02014b50),
        madeBy,
        ENTRY_SETTINGS,
        sizes,
        words(name.length),
        noAttributes,
        words(header),
        name,
      ]),
    );
  }

  async addPart(path: string, content: string): Promise<void> {
    this.startPart(path);
    await this.add(Buffer.from(content));
    await this.endPart();
  }

  finish(): void {
    const directory = Buffer.concat(this.directory);
    const countTwice = this.directory.length * 0x10001;
    this.put(
      Buffer.concat([directory, words(0x06054b50, 0, countTwice, directory.length, this.written), Buffer.alloc(2)]),
    );
  }

  private async drain(left: number): Promise<void> {
    for (const packed of this.packing.splice(0, this.packing.length - left)) this.put(await packed);
  }

  private put(bytes: Uint8Array): void {
    this.write(bytes);
    this.written += bytes.length;
  }
}

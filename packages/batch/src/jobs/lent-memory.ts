/** The sizes that are asked for vary a little, so blocks are rounded up. */
const BLOCK_STEP = 1 << 18;
const FLAG_BYTES = Int32Array.BYTES_PER_ELEMENT;

/** A block's last word says whether it is lent. */
function flagOf(block: ArrayBufferLike): Int32Array {
  return new Int32Array(block, block.byteLength - FLAG_BYTES, 1);
}

/**
 * One thread's memory for its outputs, which another thread reads in place and then gives back. Copying each output to
 * fresh memory, and collecting it, takes a tenth of a large run. A block that is not given back is never written again.
 */
export class MemoryLender {
  private readonly blocks: SharedArrayBuffer[] = [];

  /** @param write Returns a part of the last bytes that it allocated. Those are not cleared. */
  lend(write: (allocate: (size: number) => Uint8Array) => Uint8Array): Uint8Array {
    const bytes = write((size) => new Uint8Array(this.freeBlock(size + FLAG_BYTES), 0, size));
    Atomics.store(flagOf(bytes.buffer), 0, 1);
    return bytes;
  }

  private freeBlock(size: number): SharedArrayBuffer {
    const free = this.blocks.findIndex((block) => Atomics.load(flagOf(block), 0) === 0);
    if (free >= 0 && this.blocks[free].byteLength >= size) return this.blocks[free];
    const block = new SharedArrayBuffer(Math.ceil(size / BLOCK_STEP) * BLOCK_STEP);
    this.blocks[free < 0 ? this.blocks.length : free] = block;
    return block;
  }
}

/** On any thread, once. The bytes may change from then on. */
export function giveBack(lent: Uint8Array): void {
  Atomics.store(flagOf(lent.buffer), 0, 0);
}

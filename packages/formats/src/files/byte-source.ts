import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { withFileErrors } from "./file-errors.ts";
import { LIMITS, refuseSize } from "./limits.ts";

/** Bytes that any thread can read at any offset: a file on disk, or shared memory. Plain data. */
export type ByteSource =
  | { readonly size: number; readonly path: string; readonly modified: number }
  | { readonly size: number; readonly memory: SharedArrayBuffer };

export function memorySource(parts: readonly Uint8Array[]): ByteSource {
  const memory = new SharedArrayBuffer(parts.reduce((size, part) => size + part.length, 0));
  let size = 0;
  for (const part of parts) {
    new Uint8Array(memory).set(part, size);
    size += part.length;
  }
  return { size, memory };
}

function drain(descriptor: number, path: string, limit: number): ByteSource {
  const parts: Uint8Array[] = [];
  const buffer = Buffer.allocUnsafe(1 << 16);
  for (let size = 0; ; ) {
    const length = readSync(descriptor, buffer);
    if (length === 0) return memorySource(parts);
    parts.push(Buffer.from(buffer.subarray(0, length)));
    size += length;
    if (size > limit) refuseSize(path, limit);
  }
}

/** A pipe can be read only once, so it is taken into memory. */
export function openSource(path: string, limit: number): ByteSource {
  return withFileErrors(path, "read", () => {
    const descriptor = openSync(path, "r");
    try {
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) return drain(descriptor, path, Math.min(limit, LIMITS.bytesInMemory));
      if (stats.size > limit) refuseSize(path, limit);
      return { size: stats.size, path, modified: stats.mtimeMs };
    } finally {
      closeSync(descriptor);
    }
  });
}

function refuseChanged(file: string): never {
  return refuse(finding("file-changed.whileRead"), { file });
}

export function checkUnchanged(source: ByteSource): void {
  if (!("path" in source)) return;
  const stats = withFileErrors(source.path, "read", () => statSync(source.path));
  if (stats.size !== source.size || stats.mtimeMs !== source.modified) refuseChanged(source.path);
}

/** Fills all of `target` from `offset` on. */
export function readInto(source: ByteSource, offset: number, target: Uint8Array): void {
  if ("memory" in source) {
    target.set(new Uint8Array(source.memory, offset, target.length));
    return;
  }
  withFileErrors(source.path, "read", () => {
    const descriptor = openSync(source.path, "r");
    try {
      for (let done = 0; done < target.length; ) {
        done += readSync(descriptor, target, done, target.length - done, offset + done) || refuseChanged(source.path);
      }
    } finally {
      closeSync(descriptor);
    }
  });
}

/** A copy of at most `length` bytes. */
export function readBytes(source: ByteSource, offset = 0, length = source.size): Buffer {
  const bytes = Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, source.size - offset)));
  readInto(source, offset, bytes);
  return bytes;
}

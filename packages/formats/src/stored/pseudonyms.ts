import { idAt, type Members } from "@barwert/core";

/** With any marks between its digits, and perhaps the ".0" or the apostrophe that an export adds. */
const AHV_NUMBER = /^\W*7\W*5\W*6(?:\W*\d){10}(?:[.,]0+)?\W*$/;
const AHV_DIGITS = 13;
const [SEVEN, ZERO] = [55, 48];

/** An id that is an AHV number is replaced by a pseudonym, which is the same for as long as the key is. */
export function storedId(id: string, key: string): string {
  if (!AHV_NUMBER.test(id)) return id;
  // Not imported, as every command would then load it at its start.
  const { createHmac } = process.getBuiltinModule("node:crypto");
  return `AHV-${createHmac("sha256", key).update(id.replace(/\D/g, "").slice(0, AHV_DIGITS)).digest("hex").slice(0, 16)}`;
}

/** The members themselves, unless some of their ids are AHV numbers. */
export function withStoredIds(members: Members, key: string): Members {
  const { count, idBytes, idOffsets } = members;
  const couldBeAhv = (row: number) =>
    idOffsets[row + 1] - idOffsets[row] >= AHV_DIGITS &&
    (idBytes[idOffsets[row]] === SEVEN || idBytes[idOffsets[row]] < ZERO);
  let first = 0;
  while (first < count && !couldBeAhv(first)) first++;
  if (first === count) return members;

  const ids = Array.from({ length: count }, (_, row) => Buffer.from(storedId(idAt(members, row), key)));
  const offsets = new Uint32Array(count + 1);
  ids.forEach((id, row) => {
    offsets[row + 1] = offsets[row] + id.length;
  });
  return { ...members, idBytes: Buffer.concat(ids), idOffsets: offsets };
}

import type { Members } from "@barwert/core";
import { finding } from "#problems";
import type { Column } from "../layout/layout.ts";
import { garbledText } from "../layout/word-meanings.ts";
import type { Cursor } from "./cursor.ts";

export const LONGEST_ID = 200;
const APOSTROPHE = 39;
const PLUS = 43;
const LAST_ASCII = 126;

const ID_MISSING = finding("id-missing");
const ID_TOO_LONG = finding("id-too-long", { limit: LONGEST_ID });
const ID_ROUNDED = finding("id-rounded");
const SCIENTIFIC = /^\d([.,]\d+)?e\+\d\d$/i;

const encoder = new TextEncoder();

/** Appends the row's id to the members' ids, in UTF-8. Plain ASCII is copied as it is; a rejected id is empty. */
export function readId(cursor: Cursor, column: Column, members: Members, row: number): void {
  const { bytes, starts, ends } = cursor.scanner;
  const start = starts[column.index];
  const length = ends[column.index] - start;
  const offset = members.idOffsets[row];
  if (offset + 4 * LONGEST_ID > members.idBytes.length) {
    const larger = new Uint8Array(2 * (offset + 4 * LONGEST_ID));
    larger.set(members.idBytes);
    members.idBytes = larger;
  }
  const { idBytes } = members;
  let copied = 0;
  if (length <= LONGEST_ID) {
    for (; copied < length; copied++) {
      const byte = bytes[start + copied];
      if (byte <= APOSTROPHE || byte > LAST_ASCII) break;
      idBytes[offset + copied] = byte;
    }
  }
  if (copied === 0 || copied < length) {
    const id = cursor.text(column);
    const fault = id === "" ? ID_MISSING : id.length > LONGEST_ID ? ID_TOO_LONG : garbledText(id);
    if (fault !== undefined) cursor.reject(column, fault);
    copied = fault === undefined ? encoder.encodeInto(id, idBytes.subarray(offset)).written : 0;
  }
  if (copied > 4 && idBytes[offset + copied - 3] === PLUS && SCIENTIFIC.test(cursor.text(column)))
    cursor.warn(column, ID_ROUNDED);
  members.idOffsets[row + 1] = offset + copied;
}

import {
  AMOUNT_FIELDS,
  allocateMembers,
  type Members,
  PLAIN_COLUMNS,
  RESULT_AMOUNTS,
  type Results,
} from "@barwert/core";
import { decodeColumn, encodeColumn } from "./column-codec.ts";

/**
 * A few thousand members, or their results, as they are stored: the length of a JSON header in 4 bytes, the header, and
 * the columns that it names. Columns go by name, so a later version can add one. The codes of sexes and statuses are
 * their places in SEXES and STATUSES, so those lists may only ever grow at their ends.
 */
export type Part = Uint8Array<ArrayBuffer>;

interface Header {
  readonly count: number;
  readonly lengths: Readonly<Record<string, number>>;
  readonly groupNames?: readonly string[];
  readonly planNames?: readonly string[];
}

const MEMBER_COLUMNS = [...PLAIN_COLUMNS.filter((column) => column !== "invalid"), "group"] as const;
const BLANK = allocateMembers(1, 0);

const unitsOf = (column: string) =>
  column === "grossSalary" || AMOUNT_FIELDS.some((field) => field === column) ? 100 : 1;

function pack(header: Omit<Header, "lengths">, columns: readonly (readonly [string, Uint8Array])[]): Part {
  const json = Buffer.from(
    JSON.stringify({ ...header, lengths: Object.fromEntries(columns.map(([name, bytes]) => [name, bytes.length])) }),
  );
  const part = Buffer.allocUnsafeSlow(columns.reduce((length, [, bytes]) => length + bytes.length, 4 + json.length));
  let at = part.writeUInt32LE(json.length);
  for (const bytes of [json, ...columns.map((column) => column[1])]) {
    part.set(bytes, at);
    at += bytes.length;
  }
  return part;
}

function unpack(part: Uint8Array): { header: Header; columns: Map<string, Uint8Array> } {
  const bytes = Buffer.from(part.buffer, part.byteOffset, part.length);
  let at = 4 + bytes.readUInt32LE();
  const header: Header = JSON.parse(bytes.toString("utf8", 4, at));
  const columns = new Map<string, Uint8Array>();
  for (const [name, length] of Object.entries(header.lengths)) {
    columns.set(name, new Uint8Array(part.buffer, part.byteOffset + at, length));
    at += length;
  }
  return { header, columns };
}

function isAll(values: Float64Array, value: number): boolean {
  const isBlank = Number.isNaN(value);
  for (let row = 0; row < values.length; row++)
    if (isBlank ? !Number.isNaN(values[row]) : values[row] !== value) return false;
  return true;
}

/** All rows must be valid. A column that is blank throughout is left out. */
export function encodeMembers(members: Members, planNames: readonly string[]): Part {
  const { count, idBytes, idOffsets, groupNames } = members;
  const values = new Float64Array(count);
  for (let row = 0; row < count; row++) values[row] = idOffsets[row + 1] - idOffsets[row];
  const columns: [string, Uint8Array][] = [
    ["idLength", encodeColumn(values, 1)],
    ["id", idBytes.subarray(0, idOffsets[count])],
  ];
  for (const column of MEMBER_COLUMNS) {
    values.set(members[column].subarray(0, count));
    if (!isAll(values, BLANK[column][0])) columns.push([column, encodeColumn(values, unitsOf(column))]);
  }
  return pack({ count, groupNames, planNames }, columns);
}

/**
 * The members' `plan` is an index into `planNames`.
 *
 * @param spent Members that are no longer needed, whose memory is used again if it has room.
 */
export function decodeMembers(
  part: Uint8Array,
  spent?: Members,
): { readonly members: Members; readonly planNames: readonly string[] } {
  const { header, columns } = unpack(part);
  const { count, groupNames = [""], planNames = [] } = header;
  const isReused = spent !== undefined && spent.invalid.length >= count;
  if (isReused)
    for (const column of [...MEMBER_COLUMNS, "invalid"] as const)
      if (!columns.has(column)) spent[column].fill(BLANK[column][0]);
  const members = {
    ...(isReused ? spent : allocateMembers(count, 0)),
    count,
    idBytes: columns.get("id") ?? new Uint8Array(),
    groupNames: [...groupNames],
  };
  const values = new Float64Array(count);
  decodeColumn(columns.get("idLength") ?? new Uint8Array(), 1, values);
  for (let row = 0; row < count; row++) members.idOffsets[row + 1] = members.idOffsets[row] + values[row];
  for (const column of MEMBER_COLUMNS) {
    const bytes = columns.get(column);
    if (bytes === undefined) continue;
    decodeColumn(bytes, unitsOf(column), values);
    members[column].set(values);
  }
  return { members, planNames };
}

/**
 * Row for row with a part of members. A row that was skipped has NaN for its first amount.
 *
 * @param amounts Those of a row of the results.
 */
export function encodeResults(
  { count, invalid }: Pick<Members, "count" | "invalid">,
  { ageInMonths, centimes }: Results,
  amounts: readonly string[] = RESULT_AMOUNTS,
): Part {
  const values = new Float64Array(ageInMonths.subarray(0, count));
  const columns: [string, Uint8Array][] = [["ageInMonths", encodeColumn(values, 1)]];
  amounts.forEach((name, amount) => {
    for (let row = 0; row < count; row++)
      values[row] = invalid[row] ? Number.NaN : centimes[row * amounts.length + amount];
    columns.push([name, encodeColumn(values, 1)]);
  });
  return pack({ count }, columns);
}

/** It marks the rows that were skipped as invalid in `members`. */
export function decodeResults(
  part: Uint8Array,
  members: Members,
  amounts: readonly string[] = RESULT_AMOUNTS,
): Results {
  const { columns } = unpack(part);
  const values = new Float64Array(members.count);
  const centimes = new Float64Array(members.count * amounts.length);
  decodeColumn(columns.get("ageInMonths") ?? new Uint8Array(), 1, values);
  const ageInMonths = new Uint16Array(values);
  amounts.forEach((name, amount) => {
    decodeColumn(columns.get(name) ?? new Uint8Array(), 1, values);
    for (let row = 0; row < members.count; row++) centimes[row * amounts.length + amount] = values[row];
  });
  for (let row = 0; row < members.count; row++)
    members.invalid[row] = Number(Number.isNaN(centimes[row * amounts.length]));
  return { ageInMonths, centimes };
}

export function rowsOfPart(part: Uint8Array): number {
  return unpack(part).header.count;
}

/** The reserves alone, in centimes. Like `decodeResults`, it marks the rows that were skipped. */
export function decodeReserves(part: Uint8Array, members: Members): Float64Array {
  const reserves = new Float64Array(members.count);
  decodeColumn(unpack(part).columns.get("reserve") ?? new Uint8Array(), 1, reserves);
  for (let row = 0; row < members.count; row++) members.invalid[row] = Number(Number.isNaN(reserves[row]));
  return reserves;
}

/** A part of results that only `decodeReserves` can read, in a fifth of the bytes. */
export function reservesPart(part: Uint8Array): Part {
  const { header, columns } = unpack(part);
  return pack(
    { count: header.count },
    [...columns].filter(([name]) => name === "reserve"),
  );
}

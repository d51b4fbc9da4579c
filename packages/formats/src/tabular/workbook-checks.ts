import { crc32 } from "node:zlib";
import { refuse } from "@barwert/core";
import { CFB } from "@e965/xlsx";
import yauzl from "yauzl";
import { finding } from "#problems";
import { describeBytes, LIMITS } from "../files/limits.ts";

/**
 * The workbook library checks neither sizes nor checksums, so a damaged digit would pass. The archive's reader stops at
 * an entry that outgrows its stated size, so the stated sizes can be trusted.
 */
export async function checkArchive(bytes: Buffer, file: string): Promise<void> {
  const archive = await yauzl.fromBufferPromise(bytes);
  let unpacked = 0;
  for await (const entry of archive.eachEntry()) {
    unpacked += entry.uncompressedSize;
    if (unpacked > LIMITS.unpackedWorkbookBytes) {
      refuse(finding("workbook-too-large", { limit: describeBytes(LIMITS.unpackedWorkbookBytes) }), { file });
    }
    let checksum = 0;
    for await (const part of await archive.openReadStreamPromise(entry)) checksum = crc32(part, checksum);
    if (checksum !== entry.crc32) throw new Error("a checksum is wrong");
  }
}

const BEGIN_RECORD = 0x0809;
const END_RECORD = 0x000a;
const LAST_RECORD_TYPE = 0x1068;
const LONGEST_RECORD = 8224;

/** An .xls file has no checksum. But damage breaks its chain of records, where the library would just stop reading. */
export function checkRecords(bytes: Buffer): void {
  const container = CFB.read(bytes, { type: "buffer" });
  const stream = CFB.find(container, "/Workbook") ?? CFB.find(container, "/Book");
  if (stream === null) return;
  const records = Buffer.from(stream.content);
  let open = 0;
  for (let at = 0; at + 4 <= records.length; at += 4 + records.readUInt16LE(at + 2)) {
    const type = records.readUInt16LE(at);
    const isRecord = type > 0 && type <= LAST_RECORD_TYPE && records.readUInt16LE(at + 2) <= LONGEST_RECORD;
    if (open > 0 && !isRecord) throw new Error("a record is damaged");
    open += Number(type === BEGIN_RECORD) - Number(type === END_RECORD);
  }
  if (open !== 0) throw new Error("a sheet has no end");
}

import { type Members, type Place, type Problem, STATUS_CODES } from "@barwert/core";
import type { DisabledPart } from "@barwert/formats";
import { finding } from "#problems";
import { absentHashes, hashNumber, hashRow, type IdHashes } from "./id-hashes.ts";

/** The place of a partly disabled member's row, and the hash that an active row with the same id would have. */
export interface SoughtPart {
  readonly place: Place & Pick<DisabledPart, "row" | "column" | "value">;
  readonly hash: number;
}

export function soughtPartsOf(members: Members, disabledParts: readonly DisabledPart[]): SoughtPart[] {
  const words = new Int32Array(2);
  return disabledParts.map(({ member, ...place }) => {
    hashRow(members, member, STATUS_CODES.active, words, 0);
    return { place, hash: hashNumber(words[0], words[1]) };
  });
}

/**
 * A warning for each part that the fund lacks. Hashes decide, so that no file is read again: among ten million members,
 * another's hash hides a missing part about once in a billion times, and a part that is there is always found.
 */
export function missingActiveParts(sought: readonly SoughtPart[], chunks: readonly IdHashes[]): Problem[] {
  const absent = absentHashes(
    chunks,
    sought.map(({ hash }) => hash),
  );
  const missing = finding("active-part-missing");
  return sought.filter(({ hash }) => absent.has(hash)).map(({ place }) => ({ ...place, ...missing }));
}

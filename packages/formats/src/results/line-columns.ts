import type { Members, Results } from "@barwert/core";

/** What a result file shows of the members. */
export type LineColumns = Pick<Members, "count" | "idBytes" | "idOffsets" | "status" | "invalid">;

export interface ResultLines {
  readonly members: LineColumns;
  readonly results: Results;
}

/** A copy that outlasts its chunk, at a third of the size of all its columns. */
export function copyOfLines({
  members: { count, idBytes, idOffsets, status, invalid },
  results,
}: ResultLines): ResultLines {
  return {
    members: {
      count,
      idBytes: idBytes.slice(0, idOffsets[count]),
      idOffsets: idOffsets.slice(0, count + 1),
      status: status.slice(0, count),
      invalid: invalid.slice(0, count),
    },
    results: { ageInMonths: results.ageInMonths.slice(), centimes: results.centimes.slice() },
  };
}

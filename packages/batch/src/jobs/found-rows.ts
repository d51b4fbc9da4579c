import { idAt, type Member, type Members, memberAt, type Plan, type Problem } from "@barwert/core";
import type { ChunkReader, ChunkReport } from "@barwert/formats";

/** A row with the id that was asked for. It has a member unless it has errors. */
export interface FoundRow {
  readonly row: number;
  readonly member?: Member;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

export function findRows(
  id: string,
  members: Members,
  reader: ChunkReader,
  { problems }: ChunkReport,
  plans: readonly Plan[],
): FoundRow[] {
  const found: FoundRow[] = [];
  for (let member = 0; member < members.count; member++) {
    if (idAt(members, member) !== id) continue;
    const row = reader.rowOf(member);
    const ofRow = (severity: string) =>
      problems
        .filter((group) => group.severity === severity)
        .flatMap(({ examples }) => examples.filter((problem) => problem.row === row));
    found.push({
      row,
      member: members.invalid[member] ? undefined : memberAt(members, member, plans),
      errors: ofRow("error"),
      warnings: ofRow("warning"),
    });
  }
  return found;
}

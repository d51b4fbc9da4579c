import { DATE_FIELDS, NUMBER_FIELDS, WORD_FIELDS } from "../members/columns.ts";
import { allocateMembers, type Members } from "../members/members.ts";
import { amountsToARow, RESULT_AMOUNTS, type Results } from "./results.ts";

export interface ValuedMembers {
  readonly members: Members;
  readonly results: Results;
}

/** The columns that hold one number for each member, and whose numbers mean the same in every chunk. */
export const PLAIN_COLUMNS = [...NUMBER_FIELDS, ...DATE_FIELDS, ...WORD_FIELDS, "plan", "invalid"] as const;

/** The stretches of rows that are kept, as pairs of first row and end. Copying by stretch is what makes it fast. */
function stretchesOf(members: Members, keeps: (members: Members, row: number) => boolean): [number, number][] {
  const stretches: [number, number][] = [];
  for (let row = 0; row < members.count; row++) {
    const first = row;
    while (row < members.count && keeps(members, row)) row++;
    if (row > first) stretches.push([first, row]);
  }
  return stretches;
}

type Column = Float64Array | Int32Array | Uint16Array | Uint8Array;
const SHORT_STRETCH = 32;

function copy(from: Column, first: number, end: number, to: Column, at: number): void {
  if (end - first > SHORT_STRETCH) to.set(from.subarray(first, end), at);
  else for (let index = first; index < end; index++) to[at + index - first] = from[index];
}

/** A copy of the rows that `keeps` accepts, of all parts in their order. */
export function selectRows(
  parts: readonly ValuedMembers[],
  keeps: (members: Members, row: number) => boolean = () => true,
): ValuedMembers {
  const kept = parts.map((part) => ({ ...part, stretches: stretchesOf(part.members, keeps) }));
  const sizeOf = (measure: (members: Members, row: number) => number) =>
    kept.reduce(
      (size, { members, stretches }) =>
        stretches.reduce((sum, [first, end]) => sum + measure(members, end) - measure(members, first), size),
      0,
    );
  const count = sizeOf((_, row) => row);
  const all = allocateMembers(
    count,
    sizeOf(({ idOffsets }, row) => idOffsets[row]),
  );
  const width = parts.reduce((most, { results }) => amountsToARow(results) || most, RESULT_AMOUNTS.length as number);
  const allResults = { ageInMonths: new Uint16Array(count), centimes: new Float64Array(count * width) };
  const groupCodes = new Map([["", 0]]);

  for (const { members, results, stretches } of kept) {
    const groups = members.groupNames.map((name) => {
      if (!groupCodes.has(name)) groupCodes.set(name, all.groupNames.push(name) - 1);
      return groupCodes.get(name) ?? 0;
    });
    for (const [first, end] of stretches) {
      const at = all.count;
      for (const column of PLAIN_COLUMNS) copy(members[column], first, end, all[column], at);
      copy(results.ageInMonths, first, end, allResults.ageInMonths, at);
      copy(results.centimes, first * width, end * width, allResults.centimes, at * width);
      copy(members.idBytes, members.idOffsets[first], members.idOffsets[end], all.idBytes, all.idOffsets[at]);
      const idShift = all.idOffsets[at] - members.idOffsets[first];
      for (let row = first; row < end; row++) {
        all.idOffsets[at + row - first + 1] = members.idOffsets[row + 1] + idShift;
        all.group[at + row - first] = groups[members.group[row]];
      }
      all.count += end - first;
    }
  }
  return { members: all, results: allResults };
}

export function isValid({ invalid }: Members, row: number): boolean {
  return invalid[row] === 0;
}

/** The valid rows; not a copy, if that is all of them. */
export function validOnly(valued: ValuedMembers): ValuedMembers {
  return valued.members.invalid.subarray(0, valued.members.count).includes(1) ? selectRows([valued], isValid) : valued;
}

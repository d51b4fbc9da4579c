import { CAPITALS, type Change, LINES, type LineName, type Status } from "@barwert/core";
import { isFew, LEAST_GROUP } from "./discretion.ts";

/** What a reader who may see no member is not shown of an analysis of change. */
export interface Discretion {
  readonly isDiscreet: boolean;
  /** Whether a line or a step goes into "Others". It does so in every table, or their differences would give it away. */
  pools(line: LineName): boolean;
  /** Where even all lines together are the amounts of a few people. */
  readonly hidesSteps: boolean;
  readonly hidesCapitals: boolean;
}

interface Cell {
  readonly name: LineName;
  readonly members: number;
}

/** What a pool takes in to be large enough: first the lines that no reader can work out. */
const COVERS: readonly LineName[] = ["changed-amounts", "mortality", "disability", "interest"];

const stepOf = (line: LineName): LineName => LINES[line] ?? line;

export function headsOf({ movements }: Change, matches: (move: Change["movements"][number]) => boolean): number {
  return movements.filter(matches).reduce((sum, { members }) => sum + members, 0);
}

/** Version 0.1 did not count the members of a step, so its head counts must tell. */
function cellsOfOldSteps(change: Change): Cell[] {
  const moved = (from: Status | null, to: Status | null) =>
    headsOf(change, (move) => move.from === from && move.to === to);
  const events = (prefix: string) =>
    change.experience.reduce((sum, { name, actual }) => sum + (name.startsWith(prefix) ? actual : 0), 0);
  const stayed = headsOf(change, ({ from, to }) => from === to);
  const members: Partial<Record<LineName, number>> = {
    restatement: 1,
    entries: moved(null, "active"),
    exits: moved("active", null),
    retirements: moved("active", "retired"),
    mortality: events("deaths") || stayed,
    disability: events("disablements") || stayed,
    "changed-amounts": change.fromDate === change.toDate ? 1 : stayed,
    corrections: change.suspicious.find(({ code }) => code === "birth-date-changed")?.count ?? 0,
  };
  return change.steps
    .filter(({ amount }) => amount !== 0)
    .map(({ name }) => ({ name, members: members[name] ?? stayed }));
}

export function discretionOf(change: Change, isDiscreet: boolean, hasFewInsured = false): Discretion {
  if (!isDiscreet) return { isDiscreet, pools: () => false, hidesSteps: false, hidesCapitals: false };
  const { capital } = change;
  const shown = CAPITALS.filter((name) => !hasFewInsured || name !== "insured");
  const capitals = capital === undefined ? [] : shown.map((name) => capital[name].lines);
  const steps =
    capital === undefined ? cellsOfOldSteps(change) : capitals.flat().filter(({ name }) => LINES[name] !== null);
  const tables = [steps, ...capitals];
  const pool = new Set(tables.flat().flatMap(({ name, members }) => (members < LEAST_GROUP ? [stepOf(name)] : [])));
  // One person may be in several lines, so their counts cannot be added.
  const isExposed = (cells: readonly Cell[]) => {
    const pooled = cells.filter(({ name }) => pool.has(stepOf(name)));
    return pooled.length > 0 && pooled.every(({ members }) => members < LEAST_GROUP);
  };
  for (let size = -1; size < pool.size; ) {
    size = pool.size;
    for (const cells of tables.filter(isExposed)) {
      const large = cells.filter(({ members }) => members >= LEAST_GROUP).map(({ name }) => name);
      const cover = COVERS.find((name) => large.includes(name)) ?? large[0];
      if (cover !== undefined && isExposed(cells)) pool.add(stepOf(cover));
    }
  }
  const hasFewOfAKind = (["from", "to"] as const).some((side) =>
    [true, false].some((isActive) =>
      isFew(headsOf(change, (move) => move[side] !== null && (move[side] === "active") === isActive)),
    ),
  );
  return {
    isDiscreet,
    pools: (line) => pool.has(stepOf(line)),
    // The steps include the insured pensions and the two capitals do not, so their difference is those pensions.
    hidesSteps: hasFewInsured || isExposed(steps),
    hidesCapitals: hasFewOfAKind || tables.some(isExposed),
  };
}

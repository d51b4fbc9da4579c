/** A value before and after an action, of any shape that JSON can hold. What did not or no longer exists is left out. */
export interface BeforeAndAfter {
  readonly before?: unknown;
  readonly after?: unknown;
}

type Plain = string | number | boolean | null;

export interface Change {
  /** The path to the value, such as `accounts.assets`. A list's items count from 1. */
  readonly field: string;
  /** null where there was, or is, no value. */
  readonly old: Plain | readonly Plain[];
  readonly new: Plain | readonly Plain[];
}

const isNested = (value: unknown): value is object => typeof value === "object" && value !== null;

function leavesOf(value: unknown, path: readonly string[]): [string, Change["old"]][] {
  const isList = Array.isArray(value);
  if (!isNested(value) || (isList && !value.some(isNested))) return [[path.join("."), value as Change["old"]]];
  return Object.entries(value).flatMap(([key, inner], index) =>
    leavesOf(inner, [...path, isList ? String(index + 1) : key]),
  );
}

function valuesByField(value: unknown): Map<string, Change["old"]> {
  const leaves = leavesOf(JSON.parse(JSON.stringify(value ?? null)), []);
  return new Map(leaves.filter(([, leaf]) => !Array.isArray(leaf) || leaf.length > 0));
}

/** Only the values that differ. */
export function changesOf({ before, after }: BeforeAndAfter): Change[] {
  const [old, now] = [valuesByField(before), valuesByField(after)];
  return [...new Set([...old.keys(), ...now.keys()])]
    .map((field) => ({ field, old: old.get(field) ?? null, new: now.get(field) ?? null }))
    .filter((change) => JSON.stringify(change.old) !== JSON.stringify(change.new));
}

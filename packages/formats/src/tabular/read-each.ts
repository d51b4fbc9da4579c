import { InputError, type Problem } from "@barwert/core";

const MOST_PROBLEMS = 100;

/** Reads every row, so that the bad ones are named at once. */
export function readEach<Item extends { readonly row: number }, Read>(
  items: readonly Item[],
  read: (item: Item) => Read,
): Read[] {
  const results: Read[] = [];
  const problems: Problem[] = [];
  for (const item of items) {
    try {
      results.push(read(item));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (problems.push({ ...error.problems[0], row: item.row }) === MOST_PROBLEMS) break;
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return results;
}

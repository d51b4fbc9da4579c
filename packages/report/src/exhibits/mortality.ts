import { namesOfColumns } from "@barwert/core";
import type { StatedAssumptions } from "@barwert/formats";
import type { Words } from "../words/words.ts";

export function describeMortality(basis: StatedAssumptions["basis"], period: number | undefined, words: Words): string {
  if (!basis.hasTrend) return words("staticTable");
  const table = period === undefined ? words("scenario.generational") : `${words("scenario.period")} ${period}`;
  const columns = namesOfColumns(basis.staticColumns ?? []).map(words.phrase);
  return columns.length === 0 ? table : words("exceptColumns", { table, columns: columns.join(", ") });
}

import { formatNumber, formatPercent, type LifeTable, printable } from "@barwert/core";
import { print, printJson, tell } from "../../output.ts";
import { formatTable, section } from "../../text/table.ts";

export type Line = readonly [label: string, text: string | undefined | false];

export const UNDEFINED = "–";

export function formatValue(value: number | undefined, decimals = 6): string {
  return value === undefined ? UNDEFINED : formatNumber(value, decimals);
}

export function formatError(error: number | undefined): string {
  return error === undefined ? UNDEFINED : formatPercent(error, 2);
}

export function assumptionsSection(lines: readonly Line[]): string {
  const given = lines.flatMap(([label, text]) => (text ? [[label, text]] : []));
  return section("Assumptions", formatTable(given, 2));
}

/** Each notice once, with the names of the tables that it is about. */
export function noticesOf(tables: readonly LifeTable[]): string[] {
  const namesWith = (notice: string) =>
    new Set(tables.filter((table) => table.notices.includes(notice)).map((table) => table.name));
  return [...new Set(tables.flatMap((table) => table.notices))].map(
    (notice) => `${[...namesWith(notice)].join(", ")}: ${notice}`,
  );
}

export function tellNotices(notices: readonly string[]): void {
  for (const notice of notices) tell(`notice: ${printable(notice)}`);
}

/** A result as JSON or as text. In JSON a value that is not defined is null, so that its key stays. */
export function report(
  options: { readonly json?: boolean },
  result: { readonly notices: readonly string[] } & Record<string, unknown>,
  text: () => (string | undefined)[],
): void {
  tellNotices(result.notices);
  if (options.json) printJson(JSON.parse(JSON.stringify(result, (_key, value) => value ?? null)));
  else print(...text());
}

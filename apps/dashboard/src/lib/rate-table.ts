import { type ConversionEntry, type ConversionRate, conversionEntries } from "@barwert/core";
import { inPercent } from "./format.ts";

const ANY = "*";

function headingOf({ sex, bornUntil, retiringUntil }: ConversionEntry): string {
  return (
    [sex, bornUntil && `bornUntil ${bornUntil}`, retiringUntil && `retiringUntil ${retiringUntil}`]
      .filter(Boolean)
      .join(" ") || ANY
  );
}

/** Rates as the rows that a spreadsheet would paste, which a plan takes back unchanged. */
export function rateTableText(rule: ConversionRate | undefined): string {
  if (rule === undefined) return "";
  const shown = (rate: number | undefined) => (rate === undefined ? "" : `${inPercent(rate)}%`);
  if (typeof rule === "number") return shown(rule);
  const entries = conversionEntries(rule);
  const columns = entries.map(
    ({ rate }): Readonly<Record<string, number>> => (typeof rate === "number" ? { [ANY]: rate } : rate),
  );
  const ages = [...new Set(columns.flatMap(Object.keys))].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const rows = ages.map((age) => [age, ...columns.map((rates) => shown(rates[age]))]);
  return [...(entries.length > 1 ? [[ANY, ...entries.map(headingOf)]] : []), ...rows]
    .map((cells) => cells.join("\t"))
    .join("\n");
}

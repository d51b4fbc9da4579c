import { amountReadings, formatNumber, type Setting } from "@barwert/core";

export type Unit = "%" | "CHF";

/** From this size on, a plain number is an amount that may be negative. */
const AMOUNT = 1e9;

export function unitOf(setting: Setting): Unit | undefined {
  if (setting.kind === "rate") return "%";
  return setting.kind === "francs" || (setting.kind === "number" && setting.greatest >= AMOUNT) ? "CHF" : undefined;
}

/**
 * What a typed number can mean: nothing, one value, or two, as `350,000` francs can.
 * Only francs run into thousands, so the rate `1.750` has decimals.
 */
export function readingsOf(text: string, unit?: Unit): number[] {
  const bare = unit === "%" ? text.replace(/%\s*$/, "") : text;
  const readings = [...new Set(amountReadings(bare.trim()))].filter(Number.isFinite);
  readings.sort((a, b) => Math.abs(a) - Math.abs(b));
  return unit === "CHF" ? readings : readings.slice(0, 1);
}

/** As a field shows it: with every digit, and so that it has one reading. */
export function numberText(value: number | undefined, unit?: Unit): string {
  if (value === undefined) return "";
  const plain = value.toLocaleString("en", { useGrouping: false, maximumFractionDigits: 20 });
  const decimals = plain.split(".")[1]?.length ?? 0;
  return unit === "CHF" ? formatNumber(value, decimals + (decimals % 2)) : plain;
}

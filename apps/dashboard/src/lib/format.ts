import { formatNumber, formatPercent } from "@barwert/core";

/** By the server's clock, as its schedule is. */
export function formatMoment(moment: string | Date): string {
  return new Date(moment).toLocaleString("de-CH", {
    day: "2-digit",
    month: "2-digit",
    year: "numeric",
    hour: "2-digit",
    minute: "2-digit",
  });
}

/** A change with its sign. One that rounds to nothing has none. */
export function signed(value: number, format: (size: number) => string): string {
  const size = format(Math.abs(value));
  return `${/[1-9]/.test(size) ? (value < 0 ? "−" : "+") : ""}${size}`;
}

export const signedPercent = (share: number, decimals = 1) => signed(share, (size) => formatPercent(size, decimals));
export const signedPoints = (share: number, decimals = 1) =>
  signed(100 * share, (size) => formatNumber(size, decimals));

/** A rate as a form shows it. */
export function inPercent(rate: number | undefined): number | undefined {
  return rate === undefined ? undefined : Number((100 * rate).toPrecision(12));
}

/** Swiss style, and the same in every locale: 1'234'567.80. */
export function formatNumber(value: number, decimals = 0): string {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
  const isNegative = value < 0 && /[1-9]/.test(whole + (fraction ?? ""));
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, "'");
  return `${isNegative ? "-" : ""}${grouped}${fraction === undefined ? "" : `.${fraction}`}`;
}

export function formatFrancs(francs: number): string {
  return formatNumber(francs, 2);
}

/** With as many decimals as the rate needs, unless told. */
export function formatPercent(rate: number, decimals?: number): string {
  return `${decimals === undefined ? Number((100 * rate).toPrecision(10)) : formatNumber(100 * rate, decimals)} %`;
}

/** A number in a sentence: with the decimals that it needs, up to two. */
export function formatQuantity(value: number): string {
  return formatNumber(value, 2).replace(/\.?0+$/, "");
}

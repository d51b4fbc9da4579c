const CURRENCY = /^(chf|s?frs?\.?)\s*|\s*(chf|s?frs?\.?)$/gi;
const NEUTRAL_GROUP_MARKS = "'’‘`´ʼ \u00a0\u202f\u2009";

function groupedDigits(marks: string): string {
  return String.raw`[1-9]\d{0,2}([${marks}])\d{3}(?:\2\d{3})*`;
}

function amountPattern(decimalMark: string, groupMark: string): RegExp {
  return new RegExp(
    String.raw`^(${groupedDigits(NEUTRAL_GROUP_MARKS + groupMark)}|\d*)(?:[${decimalMark}](\d*))?([eE][+-]?\d{1,3})?$`,
  );
}

/** In the order of DECIMAL_MARKS. Where one is the decimal mark, the other may group thousands. */
const PATTERNS = [amountPattern(".", ","), amountPattern(",", ".")];
const WHOLE_FRANCS = new RegExp(String.raw`^(${groupedDigits(`${NEUTRAL_GROUP_MARKS}.,`)}|\d+)[.,][-–—]{1,2}$`);

function unsignedReadings(text: string): number[] {
  const wholeFrancs = WHOLE_FRANCS.exec(text);
  return PATTERNS.map((pattern) => {
    const [, whole = "", , decimals = "", exponent = ""] = wholeFrancs ?? pattern.exec(text) ?? [];
    return whole + decimals === "" ? Number.NaN : Number(`${whole.replace(/\D/g, "")}.${decimals}${exponent}`);
  });
}

/**
 * An amount's value with a decimal point, and with a decimal comma; NaN where it has none.
 * It knows 8'248.30, 22 118, 22'050.-, CHF and Fr., and (344) or 344- for a negative.
 */
export function amountReadings(text: string): number[] {
  const bare = text.replace(/^'(?=\d)/, "").replace(CURRENCY, "");
  const negative = /^\((.*)\)$|^[-−–]\s*(.*)$|^(.*\d)[-−]$/.exec(bare);
  if (negative === null) return unsignedReadings(bare.replace(/^\+/, ""));
  return unsignedReadings((negative[1] ?? negative[2] ?? negative[3]).replace(CURRENCY, "")).map((value) => 0 - value);
}

import { type Basis, basisLimits, RATE_COLUMNS, type SexRates } from "@barwert/core";
import { withStaticColumnsStated, withStaticColumnsUnstated, withStoredPhrases } from "../bases/basis-notice.ts";

/**
 * JSON has no NaN, so a blank rate is null. What reading restores is left out, so that a basis keeps the hash
 * under which version 0.1 stored it.
 */
export function basisToJson(stated: Basis): string {
  const basis = withStaticColumnsUnstated(stated);
  const { noticePhrases, ...plain } = basis;
  const restored: Basis = withStoredPhrases(plain, basisLimits(basis));
  const stored = JSON.stringify(restored.noticePhrases) === JSON.stringify(noticePhrases) ? plain : basis;
  return JSON.stringify(stored, (key, value) => {
    if (!(value instanceof Float64Array)) return value;
    return key === "turnover" && value.every(Number.isNaN) ? undefined : [...value];
  });
}

const isRates = (value: unknown) =>
  Array.isArray(value) && value.every((rate) => rate === null || typeof rate === "number");

/** A column that a later version has added is blank in an older basis. */
function withAllColumns(rates: SexRates): SexRates {
  const blank = new Float64Array(rates.lastAge - rates.firstAge + 1).fill(Number.NaN);
  return {
    ...rates,
    columns: { ...Object.fromEntries(RATE_COLUMNS.map((column) => [column, blank])), ...rates.columns },
  };
}

export function basisFromJson(json: string): Basis {
  const stored: Basis = JSON.parse(json, (_, value) =>
    isRates(value) ? Float64Array.from(value, (rate: number | null) => rate ?? Number.NaN) : value,
  );
  const basis = {
    ...stored,
    rates: Object.fromEntries(Object.entries(stored.rates).map(([sex, rates]) => [sex, withAllColumns(rates)])),
  };
  return withStaticColumnsStated(withStoredPhrases(basis, basisLimits(basis)));
}

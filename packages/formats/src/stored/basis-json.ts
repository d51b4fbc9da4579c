import { type Basis, RATE_COLUMNS, type SexRates } from "@barwert/core";

/** JSON has no NaN, so a blank rate is null. */
export function basisToJson(basis: Basis): string {
  return JSON.stringify(basis, (_, value) => (value instanceof Float64Array ? [...value] : value));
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
  const basis: Basis = JSON.parse(json, (_, value) =>
    isRates(value) ? Float64Array.from(value, (rate: number | null) => rate ?? Number.NaN) : value,
  );
  return {
    ...basis,
    rates: Object.fromEntries(Object.entries(basis.rates).map(([sex, rates]) => [sex, withAllColumns(rates)])),
  };
}

/** 31.12.2025 as 2025-12-31. With slashes or dashes the order must be beyond doubt. Any other text stays as it is. */
export function asIsoDate(text: string): string {
  const iso = (year: string, month: string, day: string) => `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const yearFirst = /^(\d{4})[./-](\d\d?)[./-](\d\d?)([T ]00:00(:00)?)?$/.exec(text.trim());
  if (yearFirst !== null) return iso(yearFirst[1], yearFirst[2], yearFirst[3]);
  const [, first, mark, second, year] = /^(\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4})$/.exec(text.trim()) ?? [];
  if (year === undefined) return text;
  if (mark === "." || Number(first) > 12 || first === second) return iso(year, second, first);
  return Number(second) > 12 ? iso(year, first, second) : text;
}

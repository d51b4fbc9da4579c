// A table of rates by age, as it is pasted from a spreadsheet or a plan's rules.
import { type ConversionEntry, refuse, type Sex } from "@barwert/core";
import { finding } from "#problems";
import { plainNumber } from "../tabular/grid.ts";
import { parseRate } from "./rate.ts";

/** Someone who retires is born before this year, and retires in it or later. */
const FIRST_YEAR_OF_RETIRING = 2015;
const ANY = /^(\*|-|)$/;
/** A band is known by its first age, so "bis 34" and "unter 25" are none. */
const AGE = /^(?:(?:ab|from|dès|dai?|age|alter|âge|età|mit) )?(\d\d?)(?:\s*[-–]\s*\d\d)?(?: \p{L}+)?\+?$/iu;
const RATE = /^\d{1,2}([.,]\d+)?\s*%?$/;
const SEXES: readonly (readonly [Sex, RegExp])[] = [
  ["m", /(?<!\p{L})(m|h|men|male|männer|mann|hommes?|uomini)(?!\p{L})/iu],
  ["f", /(?<!\p{L})(f|w|women|female|frau(en)?|femmes?|donne)(?!\p{L})/iu],
];
const BORN = /born|birth|jahrg|jg|geb|naiss|(?<!\p{L})(née?s?|nat[ie])(?!\p{L})|nascita/iu;
const FROM = /(?<!\p{L})(ab|from|dès|dal|seit|nach|after|après|dopo)(?!\p{L})|[≥>]|\d\s*(\+|ff)/iu;
const BEFORE = /(?<!\p{L})(vor|before|avant|prima)(?!\p{L})|<(?!=)/iu;

function cellsOf(text: string): string[][] {
  const delimiter = /[\t;]/.test(text) ? /[\t;]/ : /(?<=\S) +(?![%–-])(?<![–-] +)/;
  return text
    .split(/\r\n?|\n/)
    .filter((line) => /[^\s;]/.test(line))
    .map((line) => (delimiter.test("\t") ? line : line.trim()).split(delimiter).map((cell) => cell.trim()));
}

function withAgesDown(rows: string[][]): string[][] {
  const ages = rows[0].slice(1);
  const rises = rows[0].every((cell, at) => !(Number(cell) <= Number(rows[0][at - 1] || Number.NaN)));
  const isAcross = rows.length > 1 && ages.length > 1 && rises && ages.every((cell) => /^\d\d$/.test(cell));
  return isAcross ? rows[0].map((_, column) => rows.map((row) => row[column] ?? "")) : rows;
}

type Condition = Omit<ConversionEntry, "rate">;

/** Such as "Frauen bis Jahrgang 1963", "2027" or "f bornUntil 1963". A span of years counts by its last. */
function conditionOf(heading: string): Condition {
  const sexes = SEXES.filter(([, words]) => words.test(heading));
  const years = (heading.match(/\d{4}/g) ?? []).map(Number);
  const isBirth = (year: number, index: number) =>
    /retiringUntil/.test(heading) ? index < years.length - 1 : BORN.test(heading) || year < FIRST_YEAR_OF_RETIRING;
  const bounds = FROM.test(heading)
    ? []
    : years.map((year, index) => [
        isBirth(year, index) ? "bornUntil" : "retiringUntil",
        year - Number(BEFORE.test(heading)),
      ]);
  return { ...(sexes.length === 1 && { sex: sexes[0][0] }), ...Object.fromEntries(bounds) };
}

function endsLater(one: Condition, other: Condition): boolean {
  return (["bornUntil", "retiringUntil"] as const).some((key) => Number(one[key]) > Number(other[key]));
}

/** A published table ends with its last year and names both sexes, where a list must end with no condition. */
function withOpenEnd(entries: readonly ConversionEntry[]): ConversionEntry[] {
  if (entries.length === 1 || Object.keys(entries[entries.length - 1]).length === 1) return [...entries];
  const hasBothSexes = SEXES.every(([sex]) => entries.some((entry) => entry.sex === sex));
  return entries.map((entry, index) => {
    const { sex, rate } = entry;
    if (entries.slice(index + 1).some((later) => (later.sex ?? sex) === sex)) return entry;
    // After a later year it is not the table's end. As it stands it can never apply, and is refused.
    const isOutOfOrder = entries
      .slice(0, index)
      .some((earlier) => (earlier.sex ?? sex) === sex && endsLater(earlier, entry));
    if (isOutOfOrder) return entry;
    return sex === undefined || (hasBothSexes && index === entries.length - 1) ? { rate } : { sex, rate };
  });
}

/**
 * Ages go down the first column or along the first row. With several columns of rates, each heading says whom its rates are
 * for. The rates are in per cent if any has the sign or is above 1, and else fractions. Returns what a plan file would hold.
 */
export function parseRateTable(text: string): unknown {
  const all = withAgesDown(text.trim() === "" ? [[]] : cellsOf(text));
  const isData = ([age = "", ...rates]: string[]) =>
    AGE.test(age) || ((ANY.test(age) || /\d/.test(age)) && rates.some((cell) => RATE.test(cell)));
  const [headings, rows] = isData(all[0]) ? [[], all] : [all[0].slice(1), all.slice(1)];
  const width = Math.max(0, ...rows.map((row) => row.findLastIndex((cell) => cell !== "")));
  if (width === 0) refuse(finding("rate-table-invalid.empty"));
  if (width > Math.max(1, headings.length)) refuse(finding("rate-table-invalid.headings"));
  const isPercent = rows.some((row) => row.slice(1).some((cell) => cell.includes("%") || plainNumber(cell) > 1));
  const rateOf = (cell: string) => {
    const number = plainNumber(cell.replace(/\s*%$/, ""));
    if (Number.isNaN(number)) refuse(finding("rate-table-invalid.rate"), { value: cell });
    return isPercent ? parseRate(`${number}%`) : number;
  };
  const ages = rows.map(([cell]) =>
    ANY.test(cell) ? "" : (AGE.exec(cell)?.[1] ?? refuse(finding("rate-table-invalid.age"), { value: cell })),
  );
  const entries = Array.from({ length: width }, (_, column) => {
    const rates = rows.flatMap((row, index) =>
      row[column + 1] ? [[ages[index], rateOf(row[column + 1])] as const] : [],
    );
    const repeated = rates.find(([age], index) => rates.findIndex(([other]) => other === age) < index);
    if (repeated !== undefined) refuse(finding("rate-table-invalid.repeated"), { value: repeated[0] });
    const rate = rates.length === 1 && rates[0][0] === "" ? rates[0][1] : Object.fromEntries(rates);
    return { ...(width > 1 && conditionOf(headings[column])), rate };
  });
  return width === 1 ? entries[0].rate : withOpenEnd(entries);
}

// What a sheet's titles, headings and name say of its rows, beyond which column is which.

import { basename } from "node:path";
import {
  type Day,
  type Finding,
  instantOf,
  instantOfDate,
  isAmountField,
  type Problem,
  parseIsoDate,
  refuse,
  valuesSavingsOfDisabled,
  YEARS_AHEAD,
  yearClosedBy,
  yearOf,
} from "@barwert/core";
import { finding } from "#problems";
import type { Sheet } from "../../tabular/sheet.ts";
import { meaningIn, wordKey } from "../../tabular/words.ts";
import { dateReadings } from "../vocabulary/date-text.ts";
import { roleOfHeading } from "../vocabulary/heading-roles.ts";
import type { Role } from "../vocabulary/headings.ts";
import { statusOfWord } from "../vocabulary/member-words.ts";
import { contradicts, namesTheGone } from "../vocabulary/names.ts";
import { THOUSANDS } from "../vocabulary/units.ts";
import type { Header } from "./header.ts";
import { type Column, columnOf, type Layout, type ReadingContext, statusColumnsOf } from "./layout.ts";

const MONTHLY = /\b(monatlich|mtl|pro monat|mensuel(le)?|par mois|mensile|al mese|monthly|per month)\b/i;
const MONTHLY_AMOUNTS =
  /monatsbetr|monatsrent|monatliche (rent|betr)|pro monat|(montant|rente|pension)s? mensuel|par mois|(importi|rendite) mensili|al mese|monthly (amount|pension|payment)|per month|^monthly$/i;
const BIRTH_NOT_IN_ENGLISH = /geb|jahrg|^jg|naiss|^nele|nasc|^nat[oa]/;
const PASSIVE = /passi[vf]|invalid|disabled/i;
const SUPPLEMENT = /teurungs?zulage|rencherissement|rincaro|costofliving|^cola$/;

const SIDE_ACCOUNT =
  /zusatz(spar)?(konto|guthaben|kapital)|einkaufskonto|(konto|guthaben|kapital).*(vorzeitig|fruhpension)|^vpkonto|compte.*(anticip|complementair|supplementair|rachat)|conto.*(anticipat|supplementar)|(earlyretirement|supplementary|additional)(account|savings)/;

const titlesOf = ({ above }: Header) => above.map((cells) => cells.join(" ").trim());

function dayIn(text: string, pattern: RegExp, date: string): Day | undefined {
  const stated = pattern.exec(text);
  const context = { latestYear: yearOf(parseIsoDate(date)) + YEARS_AHEAD.event, countsDaysFrom1904: false };
  return (stated && dateReadings(stated[1], context).days[0]) || undefined;
}

const isOtherDate = (day: Day | undefined, date: string) => day !== undefined && instantOf(day) !== instantOfDate(date);

/** As "Altersguthaben 31.12.2024" is a year later. A salary may well date from the year's start, or be the next year's. */
export function isOfOtherDate({ field }: Role, heading: string, date: string): boolean {
  if (!isAmountField(field)) return false;
  const day = dayIn(heading, /(?<!\d)(\d\d?[./]\d\d?[./]\d{2,4}|20\d\d-\d\d-\d\d)(?!\d)/, date);
  if (day !== undefined && field !== "salary") return isOtherDate(day, date);
  return Number(/(?<!\d)20\d\d(?!\d)/.exec(heading)?.[0]) < yearClosedBy(date);
}

/** The heading "pension" is yearly in the clean file. It is not so sure under a title or among headings that say otherwise. */
export function leavesPeriodOpen(header: Header, heading: string): boolean {
  const birth = header.headings[header.roles.findIndex((role) => role?.field === "birthDate")] ?? "";
  const isForeign = heading !== "pension" && BIRTH_NOT_IN_ENGLISH.test(wordKey(birth));
  return isForeign || titlesOf(header).some((title) => MONTHLY_AMOUNTS.test(title));
}

const LONGEST_TITLE_WORDS = 6;

/** What is wrong with a title or a note. `concernsAll`, or else only the members below it. */
export function titleFinding(
  title: string,
  { columns, namedStatus }: Pick<Layout, "columns" | "namedStatus">,
): (Finding & { readonly concernsAll?: true }) | undefined {
  if (THOUSANDS.test(title)) return { ...finding("unit-other.title"), concernsAll: true };
  if (namesTheGone(title, true)) {
    return finding("list-of-leavers.title");
  }
  const hasStatusColumn = statusColumnsOf({ columns }).length > 0;
  const isShort = title.split(/\s+/).length <= LONGEST_TITLE_WORDS;
  if (hasStatusColumn || namedStatus === undefined || !isShort || !contradicts(title, namedStatus)) return undefined;
  return finding("block-of-other-status");
}

/** Refuses a title that contradicts the reading, and amounts in another unit where there are none in yearly francs. */
export function checkLabels(header: Header, layout: Pick<Layout, "columns" | "namedStatus">): void {
  titlesOf(header).forEach((value, index) => {
    const found = titleFinding(value, layout);
    if (found === undefined) return;
    const { concernsAll: _, ...ofTitle } = found;
    refuse(ofTitle, { row: index + 1, value });
  });
  const inOtherUnit = header.headings.find((heading, index) => {
    if (header.roles[index] || !(THOUSANDS.test(heading) || MONTHLY.test(heading))) return false;
    const role = roleOfHeading(
      heading
        .replace(THOUSANDS, "")
        .replace(MONTHLY, "")
        .replace(/\b(in|en)\W*$/i, ""),
    );
    return role && isAmountField(role.field) && !columnOf(layout, role.field);
  });
  if (inOtherUnit === undefined) return;
  refuse(finding("unit-other.heading"), { row: header.row, column: inOtherUnit });
}

/** Only a quarter's end in a file's name counts, since any other date is more likely that of the export. */
function dateWarnings({ place }: Sheet, header: Header, columns: readonly Column[], date: string): Problem[] {
  const inTitle = /\b(?<!(?:gültig|lohnstand|valable|valido) )(?:per|au|al|as of|as at|stichtag):? +([\d.-]{8,10})\b/i;
  const inName = /(?<!\d)(20\d\d-?(?:03-?31|06-?30|09-?30|12-?31)|(?:31\.03|30\.06|30\.09|31\.12)\.20\d\d)(?!\d)/;
  const name = basename(place.file ?? "");
  const places = [
    ...titlesOf(header).flatMap((value, index) =>
      isOtherDate(dayIn(value, inTitle, date), date) ? [{ row: index + 1, value }] : [],
    ),
    ...columns.flatMap((column) =>
      isOfOtherDate(column, column.heading, date) ? [{ row: header.row, column: column.heading }] : [],
    ),
    ...(isOtherDate(dayIn(name, inName, date), date) ? [{}] : []),
  ];
  return places.map((where) => ({ ...where, ...finding("other-valuation-date.file", { date }) }));
}

/** An export of the fund "with exits" is as likely as a list of them, so a file's name only warns. */
function leaverWarnings({ place }: Sheet): Problem[] {
  return namesTheGone(basename(place.file ?? "")) ? [finding("list-of-leavers.file")] : [];
}

function namesPayment(heading: string): boolean {
  const isKindOfPension = /rente|pension|rendit/i.test(heading) && statusOfWord(heading) !== undefined;
  return isKindOfPension || SUPPLEMENT.test(wordKey(heading));
}

export function labelWarnings(
  sheet: Sheet,
  header: Header,
  columns: readonly Column[],
  { mapping, date, plans }: ReadingContext,
): Problem[] {
  const { headings, row } = header;
  const ignored = headings.filter(
    (heading, index) =>
      heading !== "" &&
      !columns.some((column) => column.index === index) &&
      meaningIn(mapping.columns, heading) !== "ignore",
  );
  const hasPensions = columns.some(({ field }) => field === "pension");
  const needsPassiveSavings = plans.some(valuesSavingsOfDisabled);
  const payments = ignored.filter(
    (heading) =>
      (hasPensions && namesPayment(heading)) ||
      (needsPassiveSavings && PASSIVE.test(heading) && roleOfHeading(heading)),
  );
  const accounts = ignored.filter((heading) => SIDE_ACCOUNT.test(wordKey(heading)) && !payments.includes(heading));
  const others = ignored.filter((heading) => !payments.includes(heading) && !accounts.includes(heading));
  const routine = { row, ...finding("columns-ignored", { headings: others.join(", ") }) };
  return [
    ...dateWarnings(sheet, header, columns, date),
    ...leaverWarnings(sheet),
    ...payments.map((column) => ({ row, column, ...finding("payments-ignored") })),
    ...accounts.map((column) => ({ row, column, ...finding("payments-ignored.savings") })),
    ...(others.length > 0 ? [routine] : []),
  ];
}

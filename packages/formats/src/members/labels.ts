// What a sheet's titles, headings and name say of its rows, beyond which column is which.
import { basename } from "node:path";
import { type Day, instantOf, type Problem, parseIsoDate, refuse, yearOf } from "@barwert/core";
import type { Sheet } from "../tabular/sheet.ts";
import { meaningIn, wordKey } from "../tabular/words.ts";
import { isAmountField, type Role, roleOfHeading } from "./columns.ts";
import { dateReadings } from "./date-text.ts";
import type { Header } from "./header.ts";
import type { Column, ReadingContext } from "./layout.ts";
import { statusOfWord } from "./member-words.ts";

const THOUSANDS =
  /\b([tkm]chf|(in|en) (chf |fr\.? )?(1['’ .,]?000(?![\d'’])|tsd|tausend|thousands|migliaia|milliers|mio|million\w*|milioni))\b/i;
const MONTHLY = /\b(monatlich|mtl|pro monat|mensuel(le)?|par mois|mensile|al mese|monthly|per month)\b/i;
const MONTHLY_AMOUNTS =
  /monatsbetr|monatsrent|monatliche (rent|betr)|pro monat|(montant|rente|pension)s? mensuel|par mois|(importi|rendite) mensili|al mese|monthly (amount|pension)|per month/i;
const BIRTH_NOT_IN_ENGLISH = /geb|jahrg|^jg|naiss|^nele|nasc|^nat[oa]/;
const SUPPLEMENT = /teurungs?zulage|rencherissement|rincaro|costofliving|^cola$/;

const titlesOf = ({ above }: Header) => above.map((cells) => cells.join(" ").trim());

function dayIn(text: string, pattern: RegExp, date: string): Day | undefined {
  const stated = pattern.exec(text);
  const context = { latestYear: yearOf(parseIsoDate(date)) + 10, countsDaysFrom1904: false };
  return (stated && dateReadings(stated[1], context).days[0]) || undefined;
}

const isOtherDate = (day: Day | undefined, date: string) =>
  day !== undefined && instantOf(day) !== instantOf(parseIsoDate(date));

/** As "Altersguthaben 31.12.2024" is a year later. A salary may well date from the year's start. */
export function isOfOtherDate({ field }: Role, heading: string, date: string): boolean {
  const isBalance = field === "savings" || field === "vestedBenefit";
  return isBalance && isOtherDate(dayIn(heading, /\b(\d\d?\.\d\d?\.\d{2,4})\b/, date), date);
}

/** The heading "pension" is yearly in the clean file. It is not so sure under a title or among headings that say otherwise. */
export function leavesPeriodOpen(header: Header, heading: string): boolean {
  const birth = header.headings[header.roles.findIndex((role) => role?.field === "birthDate")] ?? "";
  const isForeign = heading !== "pension" && BIRTH_NOT_IN_ENGLISH.test(wordKey(birth));
  return isForeign || titlesOf(header).some((title) => MONTHLY_AMOUNTS.test(title));
}

/** Refuses amounts that are said to be in thousands, and a monthly salary where there is no yearly one. */
export function checkUnits(header: Header, columns: readonly Column[]): void {
  const titles = titlesOf(header);
  const title = titles.findIndex((text) => THOUSANDS.test(text));
  if (title >= 0) {
    refuse({
      code: "unit-other",
      row: title + 1,
      value: titles[title],
      message: "the title says that amounts are not in francs",
      remedy: "Export them in francs. If they are, remove the title.",
    });
  }
  const inOtherUnit = header.headings.find((heading, index) => {
    const role = header.roles[index] ? undefined : roleOfHeading(heading.replace(THOUSANDS, "").replace(MONTHLY, ""));
    const hasUnit = THOUSANDS.test(heading) || MONTHLY.test(heading);
    return hasUnit && role && isAmountField(role.field) && !columns.some(({ field }) => field === role.field);
  });
  if (inOtherUnit === undefined) return;
  refuse({
    code: "unit-other",
    row: header.row,
    column: inOtherUnit,
    message: "the heading says that the amounts are in thousands or for a month",
    remedy: "Export them in francs, and a salary for the whole year.",
  });
}

/** Only a quarter's end in a file's name counts, since any other date is more likely that of the export. */
function dateWarnings({ place }: Sheet, header: Header, columns: readonly Column[], date: string): Problem[] {
  const inTitle = /\b(?:per|au|al|as of|as at|stichtag):? +([\d.-]{8,10})\b/i;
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
  return places.map((where) => ({
    ...where,
    code: "other-valuation-date",
    message: `the file is for another date than ${date}`,
    remedy: "Check the file and --date.",
  }));
}

function namesPayment(heading: string): boolean {
  const isKindOfPension = /rente|pension|rendit/i.test(heading) && statusOfWord(heading) !== undefined;
  return isKindOfPension || SUPPLEMENT.test(wordKey(heading));
}

export function labelWarnings(
  sheet: Sheet,
  header: Header,
  columns: readonly Column[],
  { mapping, date }: ReadingContext,
): Problem[] {
  const { headings, row } = header;
  const ignored = headings.filter(
    (heading, index) =>
      heading !== "" &&
      !columns.some((column) => column.index === index) &&
      meaningIn(mapping.columns, heading) !== "ignore",
  );
  const hasPensions = columns.some(({ field }) => field === "pension");
  const payments = hasPensions ? ignored.filter(namesPayment) : [];
  const others = ignored.filter((heading) => !payments.includes(heading));
  const routine = {
    code: "columns-ignored",
    row,
    message: `these columns are ignored: ${others.join(", ")}`,
    remedy: "If one of them is needed, name it in a --mapping file.",
  };
  return [
    ...dateWarnings(sheet, header, columns, date),
    ...payments.map((column) => ({
      code: "payments-ignored",
      row,
      column,
      message: "the column seems to hold pensions, and is not valued",
      remedy:
        "If they are in payment, add them to the pension or give them rows of their own. Else pass --ignore-column.",
    })),
    ...(others.length > 0 ? [routine] : []),
  ];
}

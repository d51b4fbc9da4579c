import { basename } from "node:path";
import { instantOf, type Problem, parseIsoDate, refuse, withPlace, yearOf } from "@barwert/core";
import { coordinationOf } from "../settings/bvg-parameters.ts";
import type { Sheet } from "../tabular/sheet.ts";
import { meaningIn } from "../tabular/words.ts";
import { chooseColumns } from "./column-choice.ts";
import { dateReadings } from "./date-text.ts";
import { type Header, looksLikeMember, rowWidth } from "./header.ts";
import { type Column, columnOf, type Layout, type ReadingContext } from "./layout.ts";
import type { Mapping } from "./mapping.ts";
import { type StatusWord, sexOfWord, statusOfName } from "./member-words.ts";

/** What the mapping says of a sheet, or of a text file by its name. */
export function sheetSetting({ place }: Sheet, { sheets }: Mapping) {
  return meaningIn(sheets, place.sheet ?? basename(place.file ?? ""));
}

function namedStatusOf(sheet: Sheet, mapping: Mapping): StatusWord | undefined {
  const setting = sheetSetting(sheet, mapping);
  if (setting !== undefined && setting !== "read" && setting !== "ignore") return setting;
  const { sheet: name, file = "" } = sheet.place;
  const ofFile = () => statusOfName(basename(file).replace(/\.\w+$/, ""));
  // A sheet with a name of its own, such as "Leavers", does not take its file's status.
  if (name === undefined || /^(sheet|tabelle|blatt|feuil|feuille|foglio|export|data|daten) ?\d*$/i.test(name))
    return ofFile();
  return statusOfName(name);
}

function titleWarnings({ above }: Header, date: string): Problem[] {
  return above.flatMap((cells, index): Problem[] => {
    const title = cells.join(" ").trim();
    const place = { row: index + 1, value: title };
    if (/\b(tchf|kchf|in (1'?000|tausend|thousands|migliaia)|en milliers)\b/i.test(title)) {
      return [
        {
          ...place,
          code: "title-thousands",
          message: "the title speaks of thousands, but amounts are read as francs",
          remedy: "Export them in francs.",
        },
      ];
    }
    const stated = /\b(?:per|au|al|as of|as at|stichtag):? +([\d.-]{8,10})\b/i.exec(title);
    const day =
      stated &&
      dateReadings(stated[1], { latestYear: yearOf(parseIsoDate(date)) + 10, countsDaysFrom1904: false }).days[0];
    if (!day || instantOf(day) === instantOf(parseIsoDate(date))) return [];
    return [
      {
        ...place,
        code: "other-valuation-date",
        message: `the file is for another date than ${date}`,
        remedy: "Check the file and --date.",
      },
    ];
  });
}

function ignoredColumnWarnings({ headings, row }: Header, columns: readonly Column[], mapping: Mapping): Problem[] {
  const ignored = headings.filter(
    (heading, index) =>
      heading !== "" &&
      !columns.some((column) => column.index === index) &&
      meaningIn(mapping.columns, heading) !== "ignore",
  );
  if (ignored.length === 0) return [];
  const message = `these columns are ignored: ${ignored.join(", ")}`;
  return [{ code: "columns-ignored", row, message, remedy: "If one of them is needed, name it in a --mapping file." }];
}

function checkNoMemberAbove({ above, row, roles }: Header): void {
  const [sexAt, birthAt] = ["sex", "birthDate"].map((field) => roles.findIndex((role) => role?.field === field));
  const fitsHeader = (cells: readonly string[]) =>
    sexOfWord(cells[sexAt] ?? "") !== undefined && /\d{4}/.test(cells[birthAt] ?? "");
  const index = above.findIndex((cells) => looksLikeMember(cells) || fitsHeader(cells));
  if (index < 0) return;
  refuse({
    code: "member-above-header",
    row: index + 1,
    message: `this looks like a member, but the header comes only in row ${row}`,
    remedy: "Put the header above all members.",
  });
}

export async function layoutOf(sheet: Sheet, header: Header, context: ReadingContext): Promise<Layout> {
  const { mapping, plans, date } = context;
  const namedStatus = namedStatusOf(sheet, mapping);
  const columns = withPlace(sheet.place, () => {
    const chosen = chooseColumns(header, context, namedStatus !== undefined);
    checkNoMemberAbove(header);
    return chosen;
  });
  const isGross = columnOf({ columns }, "salary")?.form === "gross";
  return {
    sheet,
    headerRow: header.row,
    dataStart: header.dataStart,
    headings: header.headings,
    width: rowWidth(header),
    columns,
    namedStatus,
    coordination: isGross
      ? await Promise.all(plans.map((plan) => coordinationOf(plan, yearOf(parseIsoDate(date)))))
      : undefined,
    warnings: [...titleWarnings(header, date), ...ignoredColumnWarnings(header, columns, mapping)].map((warning) => ({
      ...sheet.place,
      ...warning,
    })),
  };
}

import { basename } from "node:path";
import { parseIsoDate, refuse, withPlace, yearOf } from "@barwert/core";
import { coordinationOf } from "../settings/bvg-parameters.ts";
import type { Sheet } from "../tabular/sheet.ts";
import { meaningIn } from "../tabular/words.ts";
import { chooseColumns } from "./column-choice.ts";
import { type Header, looksLikeMember, rowWidth } from "./header.ts";
import { checkUnits, labelWarnings } from "./labels.ts";
import { columnOf, type Layout, type ReadingContext } from "./layout.ts";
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
    checkUnits(header, chosen);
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
    warnings: labelWarnings(sheet, header, columns, context).map((warning) => ({
      ...sheet.place,
      ...warning,
    })),
  };
}

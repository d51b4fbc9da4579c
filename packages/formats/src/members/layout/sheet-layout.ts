import { basename } from "node:path";
import { BVG_PLAN, type Field, parseIsoDate, refuse, withPlace, yearOf } from "@barwert/core";
import { finding } from "#problems";
import { coordinationOf, lawOf } from "../../settings/bvg-parameters.ts";
import type { Sheet } from "../../tabular/sheet.ts";
import { meaningIn } from "../../tabular/words.ts";
import { type StatusWord, sexOfWord } from "../vocabulary/member-words.ts";
import { statusOfName } from "../vocabulary/names.ts";
import { chooseColumns } from "./column-choice.ts";
import { type Header, looksLikeMember, rowWidth } from "./header.ts";
import { checkLabels, labelWarnings } from "./labels.ts";
import { columnOf, type Layout, type ReadingContext } from "./layout.ts";
import type { Mapping } from "./mapping.ts";
import { workbookWarnings } from "./workbook-doubts.ts";

/** What the mapping says of a sheet, or of a text file by its name. */
export function sheetSetting({ place }: Sheet, { sheets }: Mapping) {
  return meaningIn(sheets, place.sheet ?? basename(place.file ?? ""));
}

function namedStatusOf(sheet: Sheet, mapping: Mapping, isOnlySheet: boolean): StatusWord | undefined {
  const setting = sheetSetting(sheet, mapping);
  if (setting !== undefined && setting !== "read" && setting !== "ignore") return setting;
  const { sheet: name, file = "" } = sheet.place;
  const ofFile = () => statusOfName(basename(file).replace(/\.\w+$/, ""));
  // Among several, a sheet with a name of its own, such as "Others", does not take its file's status.
  if (name === undefined || /^(sheet|tabelle|blatt|feuil|feuille|foglio|export|data|daten) ?\d*$/i.test(name))
    return ofFile();
  return statusOfName(name) ?? (isOnlySheet ? ofFile() : undefined);
}

function checkNoMemberAbove({ above, row, roles }: Header): void {
  const [sexAt, birthAt] = ["sex", "birthDate"].map((field) => roles.findIndex((role) => role?.field === field));
  const fitsHeader = (cells: readonly string[]) =>
    sexOfWord(cells[sexAt] ?? "") !== undefined && /\d{4}/.test(cells[birthAt] ?? "");
  // A 1 beside a date is as likely a page number, unless both stand in their columns.
  const hasSexWord = (cells: readonly string[]) => cells.some((cell) => /\p{L}/u.test(cell) && sexOfWord(cell));
  const index = above.findIndex((cells) => fitsHeader(cells) || (looksLikeMember(cells) && hasSexWord(cells)));
  if (index < 0) return;
  refuse(finding("member-above-header", { headerRow: row }), { row: index + 1 });
}

export async function layoutOf(
  sheet: Sheet,
  header: Header,
  context: ReadingContext,
  isOnlySheet: boolean,
): Promise<Layout> {
  const { mapping, plans, date } = context;
  const namedStatus = namedStatusOf(sheet, mapping, isOnlySheet);
  const columns = withPlace(sheet.place, () => {
    const chosen = chooseColumns(header, context, namedStatus !== undefined);
    checkLabels(header, { columns: chosen, namedStatus });
    checkNoMemberAbove(header);
    return chosen;
  });
  const isGross = (field: Field) => columnOf({ columns }, field)?.form === "gross";
  const year = yearOf(parseIsoDate(date));
  const law = isGross("salary") || isGross("bvgSalary") ? await lawOf(plans, year) : undefined;
  return {
    sheet,
    headerRow: header.row,
    dataStart: header.dataStart,
    headings: header.headings,
    pageHead: header.pageHead,
    width: rowWidth(header),
    columns,
    namedStatus,
    coordination: law && isGross("salary") ? plans.map((plan) => coordinationOf(plan, law, year)) : undefined,
    legalCoordination: law && isGross("bvgSalary") ? coordinationOf(BVG_PLAN, law, year) : undefined,
    warnings: [...labelWarnings(sheet, header, columns, context), ...workbookWarnings(sheet, header.row, columns)].map(
      (warning) => ({
        ...sheet.place,
        ...warning,
      }),
    ),
  };
}

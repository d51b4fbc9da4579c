import { InputError, type Place, type Problem, refuse, type Sex } from "@barwert/core";
import { finding, phrase } from "#problems";
import { type Grid, type GridCell, plainNumber } from "../tabular/grid.ts";
import { ageIn, openEndOf } from "./ages.ts";
import { type Column, columnsOf } from "./grid-columns.ts";
import { isBlankCell, type Section, sectionsOf } from "./grid-sections.ts";
import { type ShapedGrid, shaped } from "./grid-shapes.ts";
import { isPeriod, isSexHeading, sexOfWord, yearKindOfHeading } from "./headings.ts";
import type { RateCell, RateFile, RateSeries } from "./rate-series.ts";
import { type Evidence, weighed } from "./subjects.ts";

function sexOfCell(cell: GridCell | undefined, place: Place): Sex {
  const value = String(cell ?? "");
  return (
    sexOfWord(value) ??
    // The codes of eCH-0044.
    (value === "1" ? "m" : value === "2" ? "f" : undefined) ??
    refuse(finding("word-unknown.sexOfRates"), { ...place, value })
  );
}

function wholeIn(what: "age" | "year", number: number, cell: GridCell | undefined, place: Place): number {
  if (Number.isInteger(number) && number >= 0) return number;
  return refuse(finding(`table-${what}-invalid.cell`), { ...place, value: String(cell ?? "") });
}

type GrowingSeries = RateSeries & { readonly cells: RateCell[]; readonly evidence: Evidence };

/** The columns that say whose rate a row holds. Blocks side by side may each have their own. */
function keyColumnsOf({ ageColumns, headers: [header] }: Section, columns: readonly Column[]) {
  const sexColumns = header.flatMap((text, at) => (isSexHeading(text) ? [at] : []));
  const yearColumns = header.flatMap((text, at) =>
    yearKindOfHeading(text) && !ageColumns.includes(at) && columns[at].year === undefined ? [at] : [],
  );
  function ofColumn(at: number) {
    const block = Math.max(
      0,
      ageColumns.findLastIndex((column) => column < at),
    );
    const [ageAt, sexAt, yearAt] = [ageColumns, sexColumns, yearColumns].map((ofKind) => ofKind[block] ?? ofKind[0]);
    return { block, ageAt, sexAt, yearAt, yearKind: yearKindOfHeading(header[yearAt] ?? "") };
  }
  return { all: [...ageColumns, ...sexColumns, ...yearColumns], byColumn: columns.map((_, at) => ofColumn(at)) };
}

type KeyColumns = ReturnType<typeof keyColumnsOf>;

/** Row numbers on the left, remarks on the right and the ages once more do no harm. A number may be half of a rate. */
function checkUnheaded(cells: readonly GridCell[], at: number, keys: KeyColumns, place: Place): void {
  const number = plainNumber(cells[at]);
  const isHarmless = Number.isNaN(number) || keys.all.some((key) => ageIn(cells[key]) === number && cells[at + 1]);
  if (at > Math.min(...keys.all) && !isHarmless) {
    refuse(finding("cell-count.unheadedRate"), { ...place, value: String(cells[at]) });
  }
}

function addRate(
  series: Map<string, GrowingSeries>,
  { year, selectYear, ...column }: Column,
  { block, ageAt, sexAt, yearAt, yearKind }: KeyColumns["byColumn"][number],
  { cells, at, place }: { cells: readonly GridCell[]; at: number; place: Place },
): void {
  const sex = sexAt === undefined ? column.sex : sexOfCell(cells[sexAt], place);
  const ownPeriod = [String(cells[yearAt])].find(isPeriod);
  const period = ownPeriod ?? [column.caption ?? ""].find(isPeriod);
  const name = year === undefined ? column.heading : column.heading.replace(String(year), "").trim();
  const position = year === undefined ? at : "";
  const key = [block, sex, column.quantity, name, period, column.unit, column.titleUnit, position].join("|");
  const hasYearCell = yearAt !== undefined && ownPeriod === undefined;
  const openEnd = openEndOf(cells[ageAt]);
  const cell: RateCell = {
    age: wholeIn("age", ageIn(cells[ageAt]), cells[ageAt], place),
    year: selectYear ?? (hasYearCell ? wholeIn("year", plainNumber(cells[yearAt] ?? ""), cells[yearAt], place) : year),
    value: cells[at],
    row: place.row,
    ...(openEnd && { openEnd }),
    ...(name !== column.heading && { heading: column.heading }),
  };
  if (!series.has(key)) {
    series.set(key, {
      ...column,
      heading: name || column.heading,
      caption: period ?? column.caption,
      sex,
      isSexInDoubt: column.isSexInDoubt || (column.sex ?? sex) !== sex,
      yearKind: yearKind ?? column.yearKind,
      cells: [],
    });
  }
  series.get(key)?.cells.push(cell);
}

/** A fault spoils all of its sheet, but is raised only if that sheet is used. */
function readSheet(grid: ShapedGrid, group: number): { series: RateSeries[]; fault?: Problem } {
  const series = new Map<string, GrowingSeries>();
  const faults: Problem[] = [];
  const sections = sectionsOf(grid, faults);
  let columns: Column[] = [];
  for (const section of sections) {
    const before = columns;
    // A page break repeats the header, but not the title that gave the sex.
    columns = columnsOf(grid, section, sections[0], group).map((column, at) => ({
      ...column,
      sex: column.sex ?? (before[at]?.heading === column.heading ? before[at].sex : undefined),
    }));
    const keys = keyColumnsOf(section, columns);
    for (const { index, cells } of section.rows) {
      try {
        cells.forEach((value, at) => {
          if (keys.all.includes(at) || isBlankCell(value)) return;
          // A statistical office puts a flag beside each figure, under no heading but the unit.
          if (!section.headers[0][at] && !columns[at]?.quantity && !/\d/.test(String(value))) return;
          const place = { ...grid.place, row: grid.sourceRow(index, at) };
          if (columns[at]?.heading) addRate(series, columns[at], keys.byColumn[at], { cells, at, place });
          else checkUnheaded(cells, at, keys, place);
        });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(error.problems[0]);
      }
    }
  }
  const [fault] = faults;
  const judged = joinContinued([...series.values()]).map(({ evidence, ...one }) => ({
    ...weighed(one, evidence),
    fault,
    notices: grid.notices,
  }));
  return { series: judged, fault };
}

/** A long table is often set in several blocks, each going on where the last one stopped. */
function joinContinued(blocks: readonly GrowingSeries[]): GrowingSeries[] {
  const joined: GrowingSeries[] = [];
  for (const block of blocks) {
    const at = joined.findIndex(
      ({ heading, sex, quantity, titleUnit, cells }) =>
        [heading, sex, quantity, titleUnit].join() ===
          [block.heading, block.sex, block.quantity, block.titleUnit].join() &&
        cells[cells.length - 1].age + 1 === block.cells[0].age,
    );
    if (at < 0) joined.push(block);
    else joined[at] = { ...joined[at], cells: [...joined[at].cells, ...block.cells] };
  }
  return joined;
}

/** The columns and matrices of a CSV file or a workbook. A sheet with no column of ages is passed over. */
export function rateFileOfGrids(file: string, grids: readonly Grid[]): RateFile {
  const sheets = grids.map((grid, group) => readSheet(shaped(grid), group));
  const series = sheets.flatMap((sheet) => sheet.series);
  if (series.length === 0)
    refuse({ file, ...(sheets.find(({ fault }) => fault)?.fault ?? finding("column-missing.ages")) });
  const passedOver = grids.filter((grid, index) => sheets[index].series.length === 0 && grid.rows.flat().some(Boolean));
  const notices = passedOver.map(({ place }) => phrase("rateFile.sheetUnread", { sheet: place.sheet ?? "" }));
  return { file, series, notices };
}

import { basename } from "node:path";
import { type Place, refuse, type Sex } from "@barwert/core";
import { finding, phrase } from "#problems";
import { type Grid, type GridCell, plainNumber } from "../tabular/grid.ts";
import { ageIn, isBlankCell, type Section, sectionsOf } from "./grid-sections.ts";
import {
  type Heading,
  isDependentByTitle,
  isSexHeading,
  quantityIn,
  readHeading,
  sexIn,
  sexOfWord,
  unitInTitle,
  yearKindIn,
  yearKindInTitle,
  yearKindOfHeading,
} from "./headings.ts";
import type { RateCell, RateFile, RateSeries } from "./rate-series.ts";

type Column = Omit<RateSeries, "cells"> & Pick<Heading, "year" | "selectYear">;

function firstOf<From, To>(items: readonly From[], read: (item: From) => To | undefined): To | undefined {
  return items.map(read).find((found) => found !== undefined);
}

/** A row of one cell is a title to all columns, and a merged cell stands in its first. A bare "‰" is for its own. */
function textOver(row: readonly string[], column: number, firstAgeColumn: number): string {
  const isTitle = row.filter(Boolean).length === 1;
  const at = (isTitle ? row : row.slice(0, column + 1)).findLastIndex(Boolean);
  if (at < 0) return "";
  const { isBare, sex, unit } = readHeading(row[at]);
  return isBare && unit !== undefined && sex === undefined && at > firstAgeColumn && at !== column ? "" : row[at];
}

/** What is written over a column, the nearest first. */
function surroundings({ titles, headers, ageColumns }: Section, column: number): string[] {
  return [...headers.slice(0, -1).toReversed(), ...titles].map((row) => textOver(row, column, ageColumns[0]));
}

function headingOf({ headers }: Section, column: number): Heading & { readonly text: string } {
  const hasSexLetters = headers.flat().some((text) => /(^|[\s_(])[mf]\)?$/i.test(text));
  const texts = [...new Set(headers.map((row) => row[column] ?? ""))].filter(Boolean);
  const parts = texts.map((text) => readHeading(text, hasSexLetters));
  const any = <Key extends keyof Heading>(key: Key) => firstOf(parts, (part) => part[key]);
  return {
    text: texts.join(" "),
    quantity: any("quantity"),
    index: any("index"),
    sex: any("sex"),
    unit: any("unit"),
    year: any("year"),
    selectYear: any("selectYear"),
    isDependent: parts.some((part) => part.isDependent),
    isBare: parts.every((part) => part.isBare),
  };
}

/** @param opening The sheet's first section, whose titles may give the unit for all of it. */
function columnsOf(grid: Grid, section: Section, opening: Section, group: number): Column[] {
  const { sheet = "", file = "" } = grid.place;
  const width = Math.max(...section.headers.map((row) => row.length));
  const headings = Array.from({ length: width }, (_, column) => headingOf(section, column));
  const corner = section.headers[0][section.ageColumns[0]];
  const hasWomensSymbols = headings.some((heading) => heading.index === "y");
  return headings.map(({ text, index, isBare, ...heading }, column) => {
    const context = [...surroundings(section, column), sheet];
    const around = firstOf(context, (title) => sexOfWord(title) ?? sexIn(title));
    const byLetter: Sex | undefined =
      hasWomensSymbols && index !== undefined ? ({ x: "m", y: "f" } as const)[index] : undefined;
    const isMatrix = isBare && heading.year !== undefined;
    const sheetTitles = opening.titles
      .filter((row) => row.filter(Boolean).length === 1)
      .map((row) => textOver(row, column, section.ageColumns[0]));
    const titles = [...context, ...sheetTitles];
    const quantity = isBare && text !== "" ? (firstOf(context, quantityIn) ?? "q") : heading.quantity;
    const hasRival = /^(q_active|q_disabled|incidence|reactivation)$/.test(quantity ?? "");
    return {
      ...heading,
      place: grid.place,
      group,
      heading: isMatrix ? sheet || "by year" : text,
      quantity,
      isDependent: heading.isDependent || (hasRival && titles.some(isDependentByTitle)),
      sex: heading.sex ?? byLetter ?? around ?? sexIn(basename(file)),
      isSexInDoubt: heading.sex === undefined && around !== undefined && byLetter !== undefined && byLetter !== around,
      titleUnit: firstOf(titles, (title) => unitInTitle(title, quantity)),
      yearKind:
        heading.year === undefined
          ? undefined
          : (firstOf([text, corner], yearKindIn) ?? firstOf(titles, yearKindInTitle)),
    };
  });
}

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

function gridSeries(grid: Grid, group: number): RateSeries[] {
  const series = new Map<string, RateSeries & { cells: RateCell[] }>();
  const sections = sectionsOf(grid);
  let columns: Column[] = [];
  for (const section of sections) {
    const { ageColumns, headers } = section;
    const before = columns;
    // A page break repeats the header, but not the title that gave the sex.
    columns = columnsOf(grid, section, sections[0], group).map((column, at) => ({
      ...column,
      sex: column.sex ?? (before[at]?.heading === column.heading ? before[at].sex : undefined),
    }));
    const sexColumns = headers[0].flatMap((text, at) => (isSexHeading(text) ? [at] : []));
    const yearColumns = headers[0].flatMap((text, at) =>
      yearKindOfHeading(text) && !ageColumns.includes(at) && columns[at].year === undefined ? [at] : [],
    );
    const keyColumns = [...ageColumns, ...sexColumns, ...yearColumns];
    for (const { row, cells } of section.rows) {
      const place = { ...grid.place, row };
      cells.forEach((value, at) => {
        if (keyColumns.includes(at) || isBlankCell(value)) return;
        if (!columns[at]?.heading) {
          // Row numbers on the left and remarks on the right do no harm. A number may be half of a rate.
          if (at < Math.min(...keyColumns) || Number.isNaN(plainNumber(value))) return;
          refuse(finding("cell-count.unheadedRate"), { ...place, value: String(value) });
        }
        const block = Math.max(
          0,
          ageColumns.findLastIndex((column) => column < at),
        );
        const [ageAt, sexAt, yearAt] = [ageColumns, sexColumns, yearColumns].map(
          (ofKind) => ofKind[block] ?? ofKind[0],
        );
        const { year, selectYear, ...column } = columns[at];
        const sex = sexAt === undefined ? column.sex : sexOfCell(cells[sexAt], place);
        const yearKind = yearAt === undefined ? column.yearKind : yearKindOfHeading(headers[0][yearAt]);
        const name = year === undefined ? column.heading : column.heading.replace(String(year), "").trim();
        const key = [
          block,
          sex,
          column.quantity,
          name,
          column.unit,
          column.titleUnit,
          year === undefined ? at : "",
        ].join("|");
        if (!series.has(key)) {
          const isSexInDoubt = column.isSexInDoubt || (column.sex ?? sex) !== sex;
          series.set(key, { ...column, heading: name || column.heading, sex, isSexInDoubt, yearKind, cells: [] });
        }
        series.get(key)?.cells.push({
          age: wholeIn("age", ageIn(cells[ageAt]), cells[ageAt], place),
          year:
            selectYear ??
            (yearAt === undefined ? year : wholeIn("year", plainNumber(cells[yearAt] ?? ""), cells[yearAt], place)),
          value,
          row,
        });
      });
    }
  }
  return joinContinued([...series.values()]);
}

/** A long table is often set in several blocks, each going on where the last one stopped. */
function joinContinued(blocks: readonly RateSeries[]): RateSeries[] {
  const joined: RateSeries[] = [];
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
  const bySheet = grids.map(gridSeries);
  const series = bySheet.flat();
  if (series.length === 0) refuse(finding("column-missing.ages"), { file });
  const passedOver = grids.filter((grid, index) => bySheet[index].length === 0 && grid.rows.flat().some(Boolean));
  const notices = passedOver.map(({ place }) => phrase("rateFile.sheetUnread", { sheet: place.sheet ?? "" }));
  return { file, series, notices };
}

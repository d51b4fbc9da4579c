import { basename } from "node:path";
import type { Sex } from "@barwert/core";
import type { Grid } from "../tabular/grid.ts";
import type { Section } from "./grid-sections.ts";
import {
  type Heading,
  isAgeHeading,
  isDependentByTitle,
  isPeriod,
  readHeading,
  sexIn,
  sexOfWord,
  unitInTitle,
  yearKindIn,
  yearKindInTitle,
} from "./headings.ts";
import type { RateSeries } from "./rate-series.ts";
import { type Evidence, otherSubjectIn, subjectIn } from "./subjects.ts";

/** What the heading and the titles over a column say of it. */
export interface Column extends Omit<RateSeries, "cells">, Pick<Heading, "year" | "selectYear"> {
  readonly evidence: Evidence;
}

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

/** What tells a table from its like: a period over it, or its own among several titles side by side. */
function captionOf({ titles, headers, ageColumns }: Section, column: number): string | undefined {
  const rows = [...headers.slice(0, -1).toReversed(), ...titles];
  const over = (row: readonly string[]) => textOver(row, column, ageColumns[0]);
  const ofBlocks = rows.filter((row) => new Set(row.filter(Boolean)).size > 1).map(over);
  return rows.map(over).find(isPeriod) ?? ofBlocks.find((text) => !readHeading(text).isBare && !isAgeHeading(text));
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
export function columnsOf(grid: Grid, section: Section, opening: Section, group: number): Column[] {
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
    const stated = isBare ? subjectIn(context) : heading.quantity && { quantity: heading.quantity };
    const { quantity, doubt }: Pick<Column, "quantity" | "doubt"> = stated ?? (isBare ? { quantity: "q" } : {});
    // A title of several subjects is borne out by the other columns.
    const isAlone = headings.every((other) => other.quantity === undefined || other.quantity === "q");
    const contraryText = isAlone ? otherSubjectIn([...titles, ...(stated ? [] : [basename(file)])]) : undefined;
    const hasRival = /^(q_active|q_disabled|incidence|reactivation)$/.test(quantity ?? "");
    return {
      ...heading,
      place: grid.place,
      group,
      heading: isMatrix ? sheet || "by year" : text,
      caption: captionOf(section, column),
      quantity,
      doubt,
      evidence: { isAssumed: stated === undefined, contraryText },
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

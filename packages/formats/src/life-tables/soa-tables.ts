import { type Finding, type Phrase, refuse, type TextValue } from "@barwert/core";
import { finding, phrase } from "#problems";
import { type GridCell, plainNumber } from "../tabular/grid.ts";
import { type Quantity, sexIn, sexOfWord } from "./headings.ts";
import type { RateCell, RateFile, RateSeries } from "./rate-series.ts";

/** What XTbML and the SOA's CSV export both hold. */
export interface SoaDocument {
  readonly name: string;
  readonly contentType: string;
  readonly tables: readonly SoaTable[];
}

export interface SoaTable {
  readonly description: string;
  readonly scalingFactor: string;
  /** The outer one first. */
  readonly axes: readonly { readonly id: string; readonly least: number; readonly greatest: number }[];
  /** Each value that is not blank, with its place on the axes. */
  readonly values: readonly { readonly at: readonly number[]; readonly value: GridCell; readonly row?: number }[];
}

/** The first that fits decides. A file that names no content is taken for mortality. */
const CONTENTS: readonly (readonly [RegExp, Quantity])[] = [
  [/disabled.*mortality/i, "q_disabled"],
  [/projection|improvement/i, "reduction"],
  [/mortality|\bCSO\b|group life|life table|^$/i, "q"],
  [/claim incidence/i, "incidence"],
  [/recovery/i, "reactivation"],
  [/remarriage/i, "remarriage"],
];

function axesFault(ids: readonly TextValue[]): Finding {
  const axes = ids.length === 0 ? "" : ids.reduce((first, second) => phrase("rateFile.axes", { first, second }));
  return axes === "" ? finding("table-unusable.noAxis") : finding("table-unusable.axes", { axes });
}

function axisKindsOf({ axes }: SoaTable): string[] {
  return axes.map(({ id, least }) => {
    if (/^((attained|issue) ?)?age$/i.test(id)) return "age";
    if (/year/i.test(id) && least >= 1600) return /birth/i.test(id) ? "birth" : "calendar";
    return /^duration$/i.test(id) ? "duration" : id;
  });
}

function shapeFault(table: SoaTable, cells: readonly RateCell[]): Finding | undefined {
  const kinds = axisKindsOf(table);
  if (!/^age(,(duration|calendar|birth))?$|^(calendar|birth),age$/.test(kinds.join())) {
    return axesFault(table.axes.map(({ id }) => id));
  }
  if (/\b(monthly|weekly|quarterly) [\w ]*rates/i.test(table.description)) return finding("table-unusable.notYearly");
  if (cells.some(({ age, year = 0 }) => !Number.isInteger(age) || !Number.isInteger(year))) {
    return finding("table-unusable.notWhole");
  }
  if (!/^[0-6]?$/.test(table.scalingFactor))
    return finding("table-unusable.scalingFactor", { factor: table.scalingFactor });
  return cells.length === 0 ? finding("table-unusable.empty") : undefined;
}

/** Scales differ in sign and in kind, and only the SOA's own convention is assumed. */
function scaleDoubt(name: string, cells: readonly RateCell[]): Finding | undefined {
  const isNegative = cells.reduce((sum, { value }) => sum + plainNumber(value), 0) < 0;
  if (isNegative) return finding("scale-in-doubt.negative");
  return /lamb?da|trend/i.test(name) ? finding("scale-in-doubt.name") : undefined;
}

function cellsOf(table: SoaTable): RateCell[] {
  const kinds = axisKindsOf(table);
  const ageAt = Math.max(0, kinds.indexOf("age"));
  return table.values.map(({ at, value, row }) => ({
    age: at[ageAt],
    // An axis of one point may be left out of the values.
    year: kinds.length === 2 ? (at[1 - ageAt] ?? table.axes[1 - ageAt].least) : undefined,
    value,
    row,
  }));
}

function noticesOn(table: SoaTable, cells: readonly RateCell[]): Phrase[] {
  const declared = table.axes[axisKindsOf(table).indexOf("age")]?.greatest;
  const last = cells.reduce((oldest, { age }) => Math.max(oldest, age), 0);
  if (!Number.isFinite(declared) || declared === last) return [];
  return [phrase("rateFile.lastAgeDiffers", { declared, last })];
}

function seriesOf(file: string, document: SoaDocument, table: SoaTable, group: number): RateSeries {
  const { name, contentType } = document;
  const cells = cellsOf(table);
  const kinds = axisKindsOf(table);
  const content = CONTENTS.find(([pattern]) => pattern.test(contentType))?.[1];
  const contentFault = content ? undefined : finding("table-unusable.content", { content: contentType });
  const doubt = content === "reduction" ? scaleDoubt(name, cells) : undefined;
  const isSurvivors = /life table/i.test(contentType) && cells.some(({ value }) => plainNumber(value) > 1);
  const series: RateSeries = {
    place: { file },
    group,
    heading: document.tables.length > 1 ? table.description || name : name,
    quantity: doubt ? undefined : isSurvivors ? "l" : content,
    sex: sexIn(table.description) ?? sexIn(name) ?? sexOfWord(/_([mfh])\b/i.exec(name)?.[1] ?? ""),
    unit: 10 ** Number(table.scalingFactor) === 1 ? undefined : 10 ** Number(table.scalingFactor),
    yearKind: kinds.includes("birth") ? "birth" : "calendar",
    fault: contentFault ?? shapeFault(table, cells),
    doubt,
    notices: noticesOn(table, cells),
    cells,
  };
  if (series.fault !== undefined || !kinds.includes("duration")) return series;

  // The British tables give the ultimate rates as one last duration, and select ones by the age attained.
  const { least, greatest } = table.axes[1];
  if (least === greatest && least > 1) return { ...series, cells: cells.map((cell) => ({ ...cell, year: undefined })) };
  const firstDuration = least === 0 ? 0 : 1;
  const isByAttainedAge = /\[x ?- ?t\]/.test(table.description);
  const selectCells = cells.map(({ age, year = 1, ...cell }) => ({
    ...cell,
    age: isByAttainedAge ? age - (year - firstDuration) : age,
    year: year - firstDuration,
  }));
  return { ...series, quantity: "q_select", cells: selectCells.filter(({ age }) => age >= 0) };
}

/** A select table belongs to the ultimate one that follows it, or in a file of two to the other one. */
export function rateFileOfSoa(file: string, document: SoaDocument): RateFile {
  const all = document.tables.map((table, index) => seriesOf(file, document, table, index));
  if (all.length === 0) refuse(finding("table-unusable.noTable"), { file });
  const series = all.map((one, index): RateSeries => {
    if (one.quantity !== "q_select") return one;
    const ultimate = all[all.length === 2 ? 1 - index : index + 1];
    if (ultimate !== undefined && ultimate.quantity !== "q_select")
      return { ...one, group: ultimate.group, sex: ultimate.sex };
    return { ...one, quantity: undefined, fault: finding("table-unusable.noUltimate") };
  });
  return { file, title: document.name || undefined, series, notices: [] };
}

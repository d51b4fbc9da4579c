import { existsSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { createLifeTable, type LifeTable, type LifeTableRow, refuse, withPlace } from "@barwert/core";
import { finding, phrase } from "#problems";
import { splitPart } from "../files/file-part.ts";
import { installedPath } from "../files/installation.ts";
import { namesOtherRates } from "./headings.ts";
import { notStatutory } from "./not-statutory.ts";
import { readRateFile } from "./rate-file.ts";
import {
  DEATH_QUANTITIES,
  describeUnit,
  listParts,
  namesColumn,
  numbersOf,
  partsOf,
  pickParts,
  placeOf,
  type RateCell,
  type RateFile,
  type RateSeries,
  shortHeading,
  unitOf,
} from "./rate-series.ts";

/** One of several tables in a file that ends before this age is for a stage of life, as that of the actives is. */
const LEAST_END_OF_LIFE = 85;

const isOfDeaths = ({ quantity }: RateSeries) => DEATH_QUANTITIES.includes(quantity);
const isUnknown = ({ quantity, doubt, fault, heading }: RateSeries) =>
  (quantity ?? doubt ?? fault) === undefined && !namesOtherRates(heading);

function refuseAsNoMortality({ file, series }: RateFile): never {
  const names = series.map((one) => `"${shortHeading(one.heading)}"${one.quantity ? ` (${one.quantity})` : ""}`);
  const held = [...new Set(names)].slice(0, 5).join(", ");
  const unknown = series.find(isUnknown);
  if (unknown)
    refuse(finding("no-mortality.unnamed", { held, example: `${basename(file)}#${unknown.heading}` }), { file });
  const reason = series.map((one) => one.fault ?? one.doubt).find(Boolean);
  return refuse({ file, ...(reason ?? finding("no-mortality", { held })) });
}

/** A column with an unknown heading is of death rates if the user names it. */
function pickTables(rateFile: RateFile, parts: readonly RateSeries[], part: string | undefined): RateSeries[] {
  const named = parts.map((series): RateSeries => {
    if (part === undefined || !isUnknown(series) || !namesColumn(part, series, parts)) return series;
    return { ...series, quantity: "q", notices: [phrase("lifeTable.named", { heading: series.heading })] };
  });
  if (!named.some((series) => isOfDeaths(series) && series.fault === undefined) && !(part && parts.some(isUnknown))) {
    refuseAsNoMortality(rateFile);
  }
  const picked = pickParts(rateFile.file, named, part);
  const reason = picked.some(isOfDeaths) ? undefined : picked.map((one) => one.fault ?? one.doubt).find(Boolean);
  if (reason !== undefined) refuse({ ...picked[0].place, ...reason });
  if (!named.some(isOfDeaths)) refuseAsNoMortality(rateFile);
  return picked.filter(isOfDeaths);
}

function theOneTable(rateFile: RateFile, part: string | undefined): { series: RateSeries; isOneOfSeveral: boolean } {
  const { file } = rateFile;
  const parts = partsOf(rateFile);
  const tables = parts.filter(isOfDeaths);
  const picked = pickTables(rateFile, parts, part);
  if (picked.length !== 1) {
    const example = `${basename(file)}#${Math.max(0, parts.indexOf(picked[0] ?? tables[0])) + 1}`;
    const choice = { example, parts: listParts(parts) };
    if (picked.length === 0) refuse(finding("part-needed.noDeaths", { ...choice, part: part ?? "" }), { file });
    refuse(finding("part-needed.tables", { ...choice, count: picked.length }), { file });
  }
  const years = [...new Set(picked[0].cells.map((cell) => cell.year))];
  if (years.length > 1) {
    const [first, last] = [years[0], years.at(-1)].map(String);
    const example = `${basename(file)}#${[part, years.at(-1)].filter(Boolean).join(",")}`;
    refuse(finding("part-needed.years", { count: years.length, first, last, example }), { file });
  }
  return { series: picked[0], isOneOfSeveral: tables.length > 1 || (tables.length === 0 && parts.length > 1) };
}

/** A life's select rates may stop early, at the table's end, but may not skip a year. */
function selectRows(all: readonly RateSeries[]): LifeTableRow[] {
  const byAge = new Map<number, { age: number; row?: number; select: number[] }>();
  const cells = all.flatMap((series) => numbersOf(series).map((cell) => ({ ...cell, series })));
  for (const { age, year = 0, value, row, series } of cells.sort((a, b) => (a.year ?? 0) - (b.year ?? 0))) {
    const entry = byAge.get(age) ?? { age, row, select: [] };
    // An age whose first years are blank is not offered for selection.
    if (entry.select.length === 0 && year > 0) continue;
    if (year !== entry.select.length) refuse(finding("select-gap", { age }), { ...placeOf(series), row });
    entry.select.push(value);
    byAge.set(age, entry);
  }
  return [...byAge.values()];
}

/** A short table per mille may stay below 1, where nothing else would give it away. */
function isImplausible({ age, value }: RateCell<number>): boolean {
  return age >= 5 && age < 50 && value > 0.1;
}

/** The one mortality table of a file, or the one that `part` picks. */
export function lifeTableOf(rateFile: RateFile, part?: string): LifeTable {
  const { file, title = basename(file) } = rateFile;
  const { series, isOneOfSeveral } = theOneTable(rateFile, part);
  const beside = rateFile.series.filter(({ group, sex }) => group === series.group && sex === series.sex);
  const rates = numbersOf(series);
  const hasSelect = series.quantity === "q" || !beside.some(({ quantity }) => quantity === "q");
  const select = selectRows(beside.filter(({ quantity }) => hasSelect && quantity === "q_select"));
  const unread = beside
    .filter(({ quantity, heading }) => quantity === undefined && heading !== series.heading)
    .map(({ heading }) => `"${heading}"`);
  const isSheetNamed = part?.split(",").some((word) => word.trim() === series.place.sheet);
  const notices = [
    ...(isSheetNamed ? [] : rateFile.notices),
    ...(series.notices ?? []),
    rates.some(isImplausible) && phrase("lifeTable.implausible"),
    unitOf(series) !== 1 && phrase("lifeTable.unit", { unit: describeUnit(unitOf(series)) }),
    (series.quantity === "l" || series.quantity === "p") && phrase("lifeTable.derived", { heading: series.heading }),
    series.isDependent === true && phrase("lifeTable.dependent"),
    beside.some(({ quantity }) => quantity === "improvement") && phrase("lifeTable.improvementUnused"),
    unread.length > 0 && phrase("lifeTable.columnsUnused", { columns: unread.join(", ") }),
  ].filter((notice) => notice !== false);
  const name = part === undefined ? title : `${title} #${part}`;
  const isPartOfLife = isOneOfSeveral && rates.every(({ age }) => age < LEAST_END_OF_LIFE);
  const rows = [...rates.map(({ age, value, row }) => ({ age, q: value, row })), ...select];
  return withPlace(series.place, () => createLifeTable({ name, notices, isPartOfLife }, rows));
}

export function shippedLifeTables(): string[] {
  const files = readdirSync(installedPath("tables", "lives")).filter((file) => file.endsWith(".csv"));
  return files.map((file) => basename(file, ".csv"));
}

const REBUILT = notStatutory("These rates were rebuilt to reproduce two papers. They are not the official table.");

/** A shipped name, or a file with an optional `#part`. */
export async function readLifeTable(nameOrFile: string): Promise<LifeTable> {
  if (shippedLifeTables().includes(nameOrFile)) {
    const rateFile = await readRateFile(installedPath("tables", "lives", `${nameOrFile}.csv`));
    return { ...lifeTableOf(rateFile), name: nameOrFile, notices: [REBUILT.text], noticePhrases: [REBUILT] };
  }
  const { path, part } = splitPart(nameOrFile);
  if (!existsSync(path)) {
    refuse(finding("table-unknown.lifeTable", { shipped: shippedLifeTables().join(", ") }), { file: path });
  }
  return lifeTableOf(await readRateFile(path), part);
}

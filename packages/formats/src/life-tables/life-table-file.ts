import { existsSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { createLifeTable, type LifeTable, type LifeTableRow, refuse, withPlace } from "@barwert/core";
import { installedPath } from "../files/installation.ts";
import { readRateFile, splitPart } from "./rate-file.ts";
import {
  DEATH_QUANTITIES,
  describeUnit,
  listParts,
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

function refuseAsNoMortality({ file, series }: RateFile): never {
  const reason = series.map((one) => one.fault ?? one.doubt).find(Boolean);
  const held = [
    ...new Set(series.map((one) => `"${shortHeading(one.heading)}"${one.quantity ? ` (${one.quantity})` : ""}`)),
  ];
  return refuse({
    file,
    code: "no-mortality",
    message: `this is no mortality table: it holds only ${held.slice(0, 5).join(", ")}`,
    remedy: 'A single table needs yearly death rates, headed q or qx. Other rates go into "barwert basis import".',
    ...reason,
  });
}

function theOneTable(rateFile: RateFile, part: string | undefined): { series: RateSeries; isOneOfSeveral: boolean } {
  const { file } = rateFile;
  const parts = partsOf(rateFile);
  const tables = parts.filter((series) => DEATH_QUANTITIES.includes(series.quantity));
  if (tables.every((series) => series.fault !== undefined)) refuseAsNoMortality(rateFile);
  const picked = pickParts(file, parts, part).filter((series) => DEATH_QUANTITIES.includes(series.quantity));
  if (picked.length !== 1) {
    refuse({
      code: "part-needed",
      file,
      message:
        picked.length === 0
          ? `the part "${part}" holds no death rates`
          : `there are ${picked.length} tables to choose from`,
      remedy: `Name one, as in "${basename(file)}#${parts.indexOf(tables[0]) + 1}": ${listParts(parts)}.`,
    });
  }
  const years = [...new Set(picked[0].cells.map((cell) => cell.year))];
  if (years.length > 1) {
    refuse({
      code: "part-needed",
      file,
      message: `the rates are given for ${years.length} years, from ${years[0]} to ${years.at(-1)}`,
      remedy: `Name one, as in "${basename(file)}#${[part, years.at(-1)].filter(Boolean).join(",")}", or use "barwert basis import".`,
    });
  }
  return { series: picked[0], isOneOfSeveral: tables.length > 1 };
}

/** A life's select rates may stop early, at the table's end, but may not skip a year. */
function selectRows(all: readonly RateSeries[]): LifeTableRow[] {
  const byAge = new Map<number, { age: number; row?: number; select: number[] }>();
  const cells = all.flatMap((series) => numbersOf(series).map((cell) => ({ ...cell, series })));
  for (const { age, year = 0, value, row, series } of cells.sort((a, b) => (a.year ?? 0) - (b.year ?? 0))) {
    const entry = byAge.get(age) ?? { age, row, select: [] };
    // An age whose first years are blank is not offered for selection.
    if (entry.select.length === 0 && year > 0) continue;
    if (year !== entry.select.length) {
      const message = `the select rates of age ${age} skip or repeat a year`;
      refuse({ ...placeOf(series), row, code: "select-gap", message, remedy: "Give one rate for each year." });
    }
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
  const unread = beside.filter(({ quantity }) => quantity === undefined).map(({ heading }) => `"${heading}"`);
  const notices = [
    ...rateFile.notices,
    ...(series.notices ?? []),
    rates.some(isImplausible)
      ? "Some rates below age 50 exceed 0.1. If they are per mille or per cent, say so in the heading."
      : "",
    unitOf(series) === 1 ? "" : `The rates were read ${describeUnit(unitOf(series))}, as the file says.`,
    series.quantity === "l" || series.quantity === "p" ? `The death rates were derived from "${series.heading}".` : "",
    series.isDependent ? "The rates are marked as dependent, and were used as they are." : "",
    beside.some(({ quantity }) => quantity === "improvement") ? "The file's improvement was not applied." : "",
    unread.length === 0 ? "" : `These columns were not used: ${unread.join(", ")}.`,
  ].filter(Boolean);
  const name = part === undefined ? title : `${title} #${part}`;
  const isPartOfLife = isOneOfSeveral && rates.every(({ age }) => age < LEAST_END_OF_LIFE);
  const rows = [...rates.map(({ age, value, row }) => ({ age, q: value, row })), ...select];
  return withPlace(series.place, () => createLifeTable({ name, notices, isPartOfLife }, rows));
}

export function shippedLifeTables(): string[] {
  const files = readdirSync(installedPath("tables", "lives")).filter((file) => file.endsWith(".csv"));
  return files.map((file) => basename(file, ".csv"));
}

const REBUILT = "These rates were rebuilt to reproduce two papers. They are not the official table.";

/** A shipped name, or a file with an optional `#part`. */
export async function readLifeTable(nameOrFile: string): Promise<LifeTable> {
  if (shippedLifeTables().includes(nameOrFile)) {
    const rateFile = await readRateFile(installedPath("tables", "lives", `${nameOrFile}.csv`));
    return { ...lifeTableOf(rateFile), name: nameOrFile, notices: [REBUILT] };
  }
  const { path, part } = splitPart(nameOrFile);
  if (!existsSync(path)) {
    refuse({
      code: "table-unknown",
      file: path,
      message: "there is no such file, and no shipped table of that name",
      remedy: `Name a file of death rates, or one of: ${shippedLifeTables().join(", ")}.`,
    });
  }
  return lifeTableOf(await readRateFile(path), part);
}

import { basename } from "node:path";
import {
  type Basis,
  type BasisRow,
  type BasisYearRow,
  createBasis,
  type RateColumn,
  refuse,
  SEXES,
  type Sex,
} from "@barwert/core";
import { describeUnit, listParts, partsOf, placeOf, unitOf } from "../life-tables/rate-series.ts";
import { withLimitsStated } from "./basis-files.ts";
import { type BasisImportOptions, type BasisSource, chooseSeries, describeSeries } from "./import-choices.ts";
import { type ImportedColumn, importColumn, isByYear, isDeathColumn, ratesAt } from "./import-columns.ts";
import {
  applyScaleByYear,
  type Columns,
  closeColumns,
  fillCorners,
  implausibleRates,
  makeIndependent,
} from "./import-steps.ts";

/** How one column of a file was read. */
export interface RateReading {
  readonly source: string;
  readonly sex: Sex;
  readonly column: RateColumn;
  readonly firstAge: number;
  readonly lastAge: number;
  /** Such as "per mille". */
  readonly conversions: readonly string[];
}

export interface BasisImport {
  /** Its notice says where it goes beyond the files' rates. */
  readonly basis: Basis;
  readonly readings: readonly RateReading[];
  /** What to check once, now: what was left out, and what was assumed. */
  readonly warnings: readonly string[];
}

const WHO = { m: "Men", f: "Women" } as const;

const DERIVATIONS: Readonly<Record<string, string>> = {
  l: "from survivors",
  p: "from probabilities of survival",
  reduction: "from yearly reductions",
  change: "from yearly changes",
};

function readingOf(imported: ImportedColumn, isConverted: boolean): RateReading {
  const { series, sex, column, ages } = imported;
  const conversions = [
    unitOf(series) === 1 ? "" : describeUnit(unitOf(series)),
    DERIVATIONS[series.quantity ?? ""],
    isByYear(imported) ? `by ${series.yearKind} year` : "",
    isConverted ? "dependent, made independent" : "",
  ];
  const [firstAge, lastAge] = [ages[0].age, ages[ages.length - 1].age];
  return { source: describeSeries(series), sex, column, firstAge, lastAge, conversions: conversions.filter(Boolean) };
}

function columnsOfSex(imported: readonly ImportedColumn[], sources: readonly BasisSource[]): Columns {
  const columns: Columns = new Map();
  for (const one of imported) {
    const other = columns.get(one.column);
    if (other !== undefined) {
      const { rates } = sources.find((source) => source.rates.file === one.series.place.file) ?? sources[0];
      refuse({
        ...placeOf(one.series),
        code: "column-repeated",
        message: `${one.column} of sex ${one.sex} is also in ${describeSeries(other.series)}`,
        remedy: `Say what each is, with --map or as in "${one.sex}:q_disabled=${basename(rates.file)}#2". The parts are: ${listParts(partsOf(rates))}.`,
      });
    }
    columns.set(one.column, one);
  }
  return columns;
}

function checkComplete(sex: Sex, columns: Columns): ImportedColumn {
  const married = [columns.get("married"), columns.get("married_disabled")].flatMap((column) => column?.ages ?? []);
  const withoutSpouse = married.find(({ age, rates }) => rates[0] > 0 && !ratesAt(columns.get("spouse_age"), age));
  if (withoutSpouse !== undefined) {
    const message = `some of sex ${sex} are married at age ${withoutSpouse.age}, but there is no spouse's age for it`;
    refuse({ code: "column-missing", message, remedy: "Add the column yx or spouse_age." });
  }
  return (
    columns.get("q") ??
    refuse({
      code: "column-missing",
      message: `sex ${sex} has ${[...columns.keys()].join(", ")}, but not the death rates q that every basis needs`,
      remedy: "Name a mortality table as well, or put q= before the file that is one.",
    })
  );
}

/** Death rates that go by year need none. */
function checkBaseYear(imported: readonly ImportedColumn[], baseYear: number | undefined): void {
  const hasPlainRates = imported.some((one) => isDeathColumn(one.column) && !isByYear(one));
  if (baseYear !== undefined || !hasPlainRates || !imported.some(({ column }) => column === "improvement")) return;
  const message = "the death rates improve, so the year that they are for is needed";
  refuse({ code: "base-year-missing", message, remedy: "Give --base-year." });
}

/** A blank cell has a default, so what is absent would otherwise go unseen. */
function warningsOn(columns: Columns, hasOtherSex: boolean): string[] {
  const spanOf = (column: RateColumn) => columns.get(column)?.ages.map(({ age }) => age) ?? [];
  const [lifetime, improving] = [spanOf("q").slice(0, -1), spanOf("improvement")];
  const deaths = [...columns.values()].filter(({ column }) => isDeathColumn(column));
  const absent = { incidence: "disablement", married: "spouses", children: "children" } as const;
  const lacking = Object.entries(absent).filter(([column]) => !columns.has(column as RateColumn));
  const trend = columns.get("improvement")?.ages.reduce((sum, { rates }) => sum + rates[0], 0) ?? 0;
  const endsEarly = (["married", "q_survivor"] as const).filter(
    (column) => (spanOf(column).at(-1) ?? Number.NaN) < (lifetime.at(-1) ?? 0),
  );
  return [
    lacking.length > 0 &&
      `there are no rates for ${lacking.map(([, what]) => what).join(", ")}, so those benefits are valued at 0.`,
    columns.has("married") && !hasOtherSex && "spouses' pensions need the death rates of the other sex too.",
    columns.has("children") &&
      !columns.has("child_age") &&
      "there is no child_age, so all children are taken as newborn.",
    columns.has("incidence") &&
      !columns.get("incidence")?.series.isDependent &&
      "incidence was taken as an independent probability; if it is a dependent one, give --dependent.",
    improving.length > 0 &&
      lifetime.some((age) => !improving.includes(age)) &&
      `there is no improvement outside the ages ${improving[0]} to ${improving.at(-1)}.`,
    trend < 0 && 'the improvement makes death rates rise. If its negative values mean a fall, map it to "change".',
    improving.length === 0 &&
      deaths.some(isByYear) &&
      !deaths.every(isByYear) &&
      "some death rates go by year, but the others never improve.",
    ...endsEarly.map(
      (column) =>
        `${column} ends at age ${spanOf(column).at(-1)}; above it ${column === "married" ? "nobody is married" : "q stands in"}.`,
    ),
  ].filter((warning): warning is string => Boolean(warning));
}

function rowsOf(imported: readonly ImportedColumn[]): [BasisRow[], BasisYearRow[]] {
  const rows = new Map<string, BasisRow>();
  const yearRows: BasisYearRow[] = [];
  for (const { sex, column, ages } of imported) {
    for (const { age, firstYear, rates } of ages) {
      if (firstYear !== undefined && isDeathColumn(column)) yearRows.push({ sex, column, age, firstYear, rates });
      else rows.set(sex + age, { ...rows.get(sex + age), sex, age, [column]: rates[0] });
    }
  }
  return [[...rows.values()], yearRows];
}

/** Builds a basis from files of rates. It reads and writes nothing. */
export function importBasis(sources: readonly BasisSource[], options: BasisImportOptions): BasisImport {
  if (options.name.trim() === "")
    refuse({ code: "name-missing", message: "the basis has no name", remedy: "Give it one." });
  const chosen = chooseSeries(sources, options);
  const unused = chosen.filter(({ quantity }) => quantity === "ignore" || quantity === "q_select");
  const imported = chosen.filter((series) => !unused.includes(series)).map(importColumn);
  const { baseYear } = options;
  checkBaseYear(imported, baseYear);
  const sexes = SEXES.filter((sex) => imported.some((column) => column.sex === sex));
  const bySex = sexes.map((sex) => {
    const given = imported.filter((column) => column.sex === sex);
    const columns = columnsOfSex(given, sources);
    checkComplete(sex, columns);
    makeIndependent(columns, options.dependent ?? false);
    const isConverted = (column: ImportedColumn) => columns.get(column.column) !== column;
    const readings = given.map((column) => readingOf(column, isConverted(column)));
    const stillDependent = given.filter((column) => column.series.isDependent && !isConverted(column));
    applyScaleByYear(columns, baseYear ?? 0);
    const notices = [
      ...fillCorners(columns),
      ...closeColumns(columns, checkComplete(sex, columns)),
      ...implausibleRates(columns),
    ];
    const warnings = [
      ...warningsOn(columns, sexes.length > 1),
      ...stillDependent.map(
        ({ column }) => `${column} is marked as dependent, but has no competing cause, and was used as it is.`,
      ),
    ];
    const ofSex = (sentence: string) => `${WHO[sex]}: ${sentence}`;
    return { columns: [...columns.values()], readings, notices: notices.map(ofSex), warnings: warnings.map(ofSex) };
  });

  const notice = [options.notice, ...bySex.flatMap(({ notices }) => notices)].filter(Boolean).join(" ") || undefined;
  const basis = createBasis(
    { name: options.name, baseYear, notice },
    ...rowsOf(bySex.flatMap(({ columns }) => columns)),
  );
  const unusedNames = new Set(
    unused.map(({ heading, quantity }) => (quantity === "q_select" ? "the select rates" : `"${heading}"`)),
  );
  const warnings = [
    ...sources.flatMap(({ rates }) => rates.notices),
    ...imported.flatMap(({ series }) =>
      (series.notices ?? []).map((text) => `${basename(series.place.file ?? "")}: ${text}`),
    ),
    ...(unused.length === 0 ? [] : [`Not used: ${[...unusedNames].join(", ")}.`]),
    ...bySex.flatMap((ofSex) => ofSex.warnings),
  ];
  return {
    basis: withLimitsStated(basis),
    readings: bySex.flatMap(({ readings }) => readings),
    warnings: [...new Set(warnings)],
  };
}

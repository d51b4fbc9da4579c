import { basename } from "node:path";
import {
  type Basis,
  type BasisRow,
  type BasisYearRow,
  createBasis,
  noticeOf,
  type Phrase,
  type RateColumn,
  refuse,
  SEXES,
  type Sex,
  verbatim,
} from "@barwert/core";
import { finding, phrase } from "#problems";
import { describeUnit, listParts, partsOf, placeOf, unitOf } from "../life-tables/rate-series.ts";
import { withLimitsStated } from "./basis-notice.ts";
import { type BasisImportOptions, type BasisSource, chooseSeries, describeSeries } from "./import-choices.ts";
import { type ImportedColumn, importColumn, isByYear, isDeathColumn, ratesAt } from "./import-columns.ts";
import {
  applyScaleByYear,
  type Columns,
  closeColumns,
  fillCorners,
  fillOpenEnds,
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
  readonly conversions: readonly Phrase[];
}

export interface BasisImport {
  /** Its notice says where it goes beyond the files' rates. */
  readonly basis: Basis;
  readonly readings: readonly RateReading[];
  /** What to check once, now: what was left out, and what was assumed. */
  readonly warnings: readonly Phrase[];
}

const DERIVATIONS: Readonly<Record<string, Phrase>> = {
  l: phrase("basisImport.fromSurvivors"),
  p: phrase("basisImport.fromSurvival"),
  reduction: phrase("basisImport.fromReductions"),
  change: phrase("basisImport.fromChanges"),
};

function readingOf(imported: ImportedColumn, isConverted: boolean): RateReading {
  const { series, sex, column, ages } = imported;
  const conversions = [
    unitOf(series) !== 1 && describeUnit(unitOf(series)),
    DERIVATIONS[series.quantity ?? ""],
    isByYear(imported) && phrase("basisImport.byYear", { kind: series.yearKind ?? "calendar" }),
    isConverted && phrase("basisImport.madeIndependent"),
  ].filter((conversion) => typeof conversion === "object");
  const [firstAge, lastAge] = [ages[0].age, ages[ages.length - 1].age];
  return { source: describeSeries(series), sex, column, firstAge, lastAge, conversions };
}

function columnsOfSex(imported: readonly ImportedColumn[], sources: readonly BasisSource[]): Columns {
  const columns: Columns = new Map();
  for (const one of imported) {
    const other = columns.get(one.column);
    if (other !== undefined) {
      const { rates } = sources.find((source) => source.rates.file === one.series.place.file) ?? sources[0];
      const { column, sex, series } = one;
      const [file, parts] = [basename(rates.file), listParts(partsOf(rates))];
      refuse(
        finding("column-repeated.imported", { column, sex, other: describeSeries(other.series), file, parts }),
        placeOf(series),
      );
    }
    columns.set(one.column, one);
  }
  return columns;
}

function checkComplete(sex: Sex, columns: Columns): ImportedColumn {
  const married = [columns.get("married"), columns.get("married_disabled")].flatMap((column) => column?.ages ?? []);
  const withoutSpouse = married.find(({ age, rates }) => rates[0] > 0 && !ratesAt(columns.get("spouse_age"), age));
  if (withoutSpouse !== undefined) refuse(finding("column-missing.spouseAge", { sex, age: withoutSpouse.age }));
  return (
    columns.get("q") ?? refuse(finding("column-missing.deathRates", { sex, columns: [...columns.keys()].join(", ") }))
  );
}

/** Death rates that go by year need none. */
function checkBaseYear(imported: readonly ImportedColumn[], baseYear: number | undefined): void {
  const hasPlainRates = imported.some((one) => isDeathColumn(one.column) && !isByYear(one));
  if (baseYear !== undefined || !hasPlainRates || !imported.some(({ column }) => column === "improvement")) return;
  refuse(finding("base-year-missing.imported"));
}

/** A blank cell has a default, so what is absent would otherwise go unseen. */
function warningsOn(columns: Columns, hasOtherSex: boolean): Phrase[] {
  const spanOf = (column: RateColumn) => columns.get(column)?.ages.map(({ age }) => age) ?? [];
  const [lifetime, improving] = [spanOf("q").slice(0, -1), spanOf("improvement")];
  const lacking = (["incidence", "married", "children"] as const).filter((column) => !columns.has(column));
  const trend = columns.get("improvement")?.ages.reduce((sum, { rates }) => sum + rates[0], 0) ?? 0;
  const endsEarly = (["married", "q_survivor"] as const).filter(
    (column) => (spanOf(column).at(-1) ?? Number.NaN) < (lifetime.at(-1) ?? 0),
  );
  return [
    lacking.length > 0 &&
      phrase("basisImport.lacking", { risks: lacking.map((column) => phrase("basisImport.risk", { column })) }),
    columns.has("married") && !hasOtherSex && phrase("basisImport.otherSexNeeded"),
    columns.has("children") && !columns.has("child_age") && phrase("basisImport.noChildAge"),
    columns.has("incidence") &&
      !columns.get("incidence")?.series.isDependent &&
      phrase("basisImport.incidenceIndependent"),
    improving.length > 0 &&
      lifetime.some((age) => !improving.includes(age)) &&
      phrase("basisImport.improvementPartial", { first: improving[0], last: improving[improving.length - 1] }),
    trend < 0 && phrase("basisImport.mortalityRises"),
    ...endsEarly.map((column) => phrase("basisImport.endsEarly", { column, age: Math.max(...spanOf(column)) })),
  ].filter((warning) => warning !== false);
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

function distinct(phrases: readonly Phrase[]): Phrase[] {
  return [...new Map(phrases.map((one) => [one.text, one])).values()];
}

/** Builds a basis from files of rates. It reads and writes nothing. */
export function importBasis(sources: readonly BasisSource[], options: BasisImportOptions): BasisImport {
  if (options.name.trim() === "") refuse(finding("name-missing.basis"));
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
    fillOpenEnds(columns);
    applyScaleByYear(columns, baseYear ?? 0);
    const notices = [
      ...fillCorners(columns),
      ...closeColumns(columns, checkComplete(sex, columns)),
      ...implausibleRates(columns),
    ];
    const warnings = [
      ...warningsOn(columns, sexes.length > 1),
      ...stillDependent.map(({ column }) => phrase("basisImport.stillDependent", { column })),
    ];
    const ofSex = (sentence: Phrase) => phrase("basisImport.ofSex", { sex, sentence });
    return { columns: [...columns.values()], readings, notices: notices.map(ofSex), warnings: warnings.map(ofSex) };
  });

  const own = options.notice?.trim();
  const notice = noticeOf([...(own ? [verbatim(own)] : []), ...bySex.flatMap(({ notices }) => notices)]);
  const basis = createBasis(
    { name: options.name, baseYear, ...notice },
    ...rowsOf(bySex.flatMap(({ columns }) => columns)),
  );
  const unusedNames = distinct(
    unused.map(({ heading, quantity }) =>
      quantity === "q_select" ? phrase("basisImport.selectRates") : verbatim(`"${heading}"`),
    ),
  );
  const warnings = [
    ...sources.flatMap(({ rates }) => rates.notices),
    ...imported.flatMap(({ series }) =>
      (series.notices ?? []).map((sentence) =>
        phrase("basisImport.ofFile", { file: basename(series.place.file ?? ""), sentence }),
      ),
    ),
    ...(unused.length === 0 ? [] : [phrase("basisImport.unused", { series: unusedNames })]),
    ...bySex.flatMap((ofSex) => ofSex.warnings),
  ];
  return {
    basis: withLimitsStated(basis),
    readings: bySex.flatMap(({ readings }) => readings),
    warnings: distinct(warnings),
  };
}

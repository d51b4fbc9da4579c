import type { Problem } from "@barwert/core";
import { isAmountField, isDateField } from "@barwert/core";
import { guessCodePage } from "../../tabular/encoding.ts";
import { meaningIn, wordKey } from "../../tabular/words.ts";
import { KIND_UNKNOWN } from "../cells/status-cells.ts";
import { DATE_ORDERS, DECIMAL_MARKS, judge, type Verdict } from "../layout/conventions.ts";
import { type Column, columnOf, type Layout, type ReadingContext, statusColumnsOf } from "../layout/layout.ts";
import { isNothing } from "../layout/word-meanings.ts";
import type { SheetTally } from "./sheet-tally.ts";

/** Nothing, for a column that has no convention to guess. */
function verdictOf(column: Column, tally: SheetTally, tallies: readonly SheetTally[]): Verdict | undefined {
  const isOfKind = [isDateField, isAmountField].find((isKind) => isKind(column.field));
  if (isOfKind === undefined || column.isConventionStated) return undefined;
  const others = tallies
    .filter(({ layout }) => layout.sheet.place.file === tally.layout.sheet.place.file)
    .flatMap(({ layout, witnesses }) =>
      layout.columns
        .filter((other) => other !== column && isOfKind(other.field))
        .map(({ index }) => witnesses.get(index) ?? []),
    );
  return judge(
    tally.witnesses.get(column.index) ?? [],
    others,
    (isOfKind === isDateField ? DATE_ORDERS : DECIMAL_MARKS).length,
  );
}

async function revise(tally: SheetTally, tallies: readonly SheetTally[]): Promise<Layout> {
  const { layout, strayBytes } = tally;
  const columns = layout.columns.map((column) => {
    const convention = verdictOf(column, tally, tallies)?.convention ?? column.convention;
    return convention === column.convention ? column : { ...column, convention };
  });
  if (strayBytes !== undefined && !tally.hasUtf8Letters) {
    return { ...layout, columns, sheet: { ...layout.sheet, encoding: await guessCodePage(strayBytes) } };
  }
  return columns.every((column, index) => column === layout.columns[index]) ? layout : { ...layout, columns };
}

/** New layouts, if the rows prove a guess wrong; the sheets must then be read again. */
export async function reviseLayouts(tallies: readonly SheetTally[]): Promise<Layout[] | undefined> {
  const revised = await Promise.all(tallies.map((tally) => revise(tally, tallies)));
  return revised.some((layout, index) => layout !== tallies[index].layout) ? revised : undefined;
}

function conventionDoubt(column: Column, verdict: Verdict): Problem[] {
  if (verdict.kind === "settled") return [];
  const isDate = isDateField(column.field);
  const place = { row: verdict.doubtful.row, column: column.heading, value: verdict.doubtful.value };
  const question = isDate
    ? "the date could be day first or month first"
    : "its mark could be one of decimals or of thousands";
  const flag = isDate ? "--date-order dmy, mdy or ymd" : '--decimal-mark "." or ","';
  const code = `${isDate ? "date-order" : "decimal-mark"}-${verdict.kind}`;
  if (verdict.kind === "ambiguous") {
    return [
      {
        ...place,
        code,
        message: `this is ambiguous: ${question}, and no other row settles it`,
        remedy: `Pass ${flag}.`,
      },
    ];
  }
  const { row, value } = verdict.contrary;
  const message = `${question}, and the column mixes both ways: "${value}" in row ${row} goes against the other rows`;
  return [
    {
      ...place,
      code,
      message,
      remedy: `Write the whole column one way, or pass ${flag} to list the rows that differ.`,
    },
  ];
}

function sexDoubt({ layout, wordsSeen }: SheetTally, { mapping }: ReadingContext): Problem[] {
  const codes = new Set(
    [...wordsSeen.sex].filter((word) => word !== "" && meaningIn(mapping.sex, word) === undefined).map(Number),
  );
  if (!codes.has(0) || !codes.has(1) || codes.has(2)) return [];
  return [
    {
      code: "sex-ambiguous",
      column: columnOf(layout, "sex")?.heading,
      message: "the sex is coded 0 and 1, which is ambiguous: either could be the men",
      remedy: 'Say which in a --mapping file: {"sex": {"0": "m", "1": "f"}}.',
    },
  ];
}

function blockDoubt({ blockTitles, members }: SheetTally): Problem[] {
  const title = blockTitles.find(({ membersAbove }) => membersAbove === undefined || members > membersAbove);
  return title === undefined ? [] : [title.problem];
}

/** Whatever the plan column says, a single plan takes every member. */
function singlePlanFinding({ layout, wordsSeen }: SheetTally, { plans, mapping }: ReadingContext) {
  const column = columnOf(layout, "plan");
  const named = [...wordsSeen.plan]
    .filter((word) => !isNothing(word))
    .map((word) => meaningIn(mapping.plan, word) ?? word);
  const names = [...new Map(named.map((name) => [wordKey(name), name])).values()];
  if (column === undefined || plans.length > 1 || names.every((name) => wordKey(name) === wordKey(plans[0].name ?? "")))
    return undefined;
  const problem: Problem = {
    ...layout.sheet.place,
    code: "plan-not-given",
    column: column.heading,
    message: `the column names ${names.slice(0, 10).join(", ")}, but there is one plan for all members`,
    remedy: `Give each with --plan NAME=FILE, or pass --ignore-column "${column.heading}".`,
  };
  return { problem, isDoubt: names.length > 1 && column.form !== "weak" };
}

/** What the whole of each sheet leaves open. No row of such a column can be trusted, so skipping rows is no way out. */
export function doubtsOf(tallies: readonly SheetTally[], context: ReadingContext): Problem[] {
  return tallies.flatMap((tally) => {
    const plan = singlePlanFinding(tally, context);
    const conventions = tally.layout.columns.flatMap((column) => {
      const verdict = verdictOf(column, tally, tallies);
      return verdict === undefined ? [] : conventionDoubt(column, verdict);
    });
    return [
      ...conventions,
      ...sexDoubt(tally, context),
      ...blockDoubt(tally),
      ...(plan?.isDoubt ? [plan.problem] : []),
    ].map((doubt) => ({
      ...tally.layout.sheet.place,
      ...doubt,
    }));
  });
}

/** Warnings about each sheet as a whole. */
export function sheetWarningsOf(tallies: readonly SheetTally[], context: ReadingContext): Problem[] {
  return tallies.flatMap((tally) => {
    const { layout } = tally;
    const { place } = layout.sheet;
    const warnings = [...layout.warnings];
    const plan = singlePlanFinding(tally, context);
    if (plan !== undefined && !plan.isDoubt) warnings.push(plan.problem);
    if (tally.members === 0)
      warnings.push({
        ...place,
        code: "sheet-empty",
        message: "there is a header, but no member",
        remedy: "Check the export.",
      });
    if (layout.namedStatus === "pensioner" && statusColumnsOf(layout).length === 0) {
      warnings.push({ ...place, ...KIND_UNKNOWN });
    }
    return warnings;
  });
}

import type { Problem } from "@barwert/core";
import { isAmountField, isDateField } from "@barwert/core";
import { finding } from "#problems";
import { guessCodePage } from "../../tabular/encoding.ts";
import { meaningIn, wordKey } from "../../tabular/words.ts";
import { shareColumnsOf } from "../cells/partial-disability.ts";
import { KIND_UNKNOWN } from "../cells/status-cells.ts";
import { DATE_ORDERS, DECIMAL_MARKS, halfConverted, judge, type Verdict } from "../layout/conventions.ts";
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
        .filter((other) => other !== column && !other.isLenient && isOfKind(other.field))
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
  const place = { row: verdict.doubtful.row, column: column.heading, value: verdict.doubtful.value };
  const convention = isDateField(column.field) ? "date-order" : "decimal-mark";
  if (verdict.kind === "ambiguous") return [{ ...place, ...finding(`${convention}-ambiguous`) }];
  const { row, value: cell } = verdict.contrary;
  return [{ ...place, ...finding(`${convention}-mixed`, { cell, row }) }];
}

function conventionDoubts(tally: SheetTally, tallies: readonly SheetTally[], ofLenient: boolean): Problem[] {
  return tally.layout.columns.flatMap((column) => {
    if (column.isLenient !== ofLenient) return [];
    // No stated order can undo a swap.
    const half = halfConverted(tally.witnesses.get(column.index) ?? []);
    if (half !== undefined) {
      const { converted, text } = half;
      const found = finding("dates-half-converted", { cell: text.value, row: text.row });
      return [{ row: converted.row, column: column.heading, value: converted.value, ...found }];
    }
    const verdict = verdictOf(column, tally, tallies);
    return verdict === undefined ? [] : conventionDoubt(column, verdict);
  });
}

function sexDoubt({ layout, wordsSeen }: SheetTally, { mapping }: ReadingContext): Problem[] {
  const codes = new Set(
    [...wordsSeen.sex].filter((word) => word !== "" && meaningIn(mapping.sex, word) === undefined).map(Number),
  );
  if (!codes.has(0) || !codes.has(1) || codes.has(2)) return [];
  return [{ column: columnOf(layout, "sex")?.heading, ...finding("sex-ambiguous") }];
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
    column: column.heading,
    ...finding("plan-not-given.column", { cells: names.slice(0, 10).join(", "), heading: column.heading }),
  };
  return { problem, isDoubt: names.length > 1 && column.form !== "weak" };
}

/** What the whole of each sheet leaves open. No row of such a column can be trusted, so skipping rows is no way out. */
export function doubtsOf(tallies: readonly SheetTally[], context: ReadingContext): Problem[] {
  return tallies.flatMap((tally) => {
    const plan = singlePlanFinding(tally, context);
    return [
      ...conventionDoubts(tally, tallies, false),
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
  const lacksShares =
    context.mapping.splitPartlyDisabled && tallies.every(({ layout }) => shareColumnsOf(layout).length === 0);
  return tallies.flatMap((tally) => {
    const { layout } = tally;
    const { place } = layout.sheet;
    const warnings = [
      ...tally.totalsWarnings(),
      ...layout.warnings,
      ...conventionDoubts(tally, tallies, true).map((doubt) => ({ ...place, ...doubt })),
    ];
    const plan = singlePlanFinding(tally, context);
    if (plan !== undefined && !plan.isDoubt) warnings.push(plan.problem);
    if (lacksShares && tally === tallies[0]) warnings.push({ ...place, ...finding("nothing-to-split") });
    if (tally.members === 0) warnings.push({ ...place, ...finding("sheet-empty") });
    if (layout.namedStatus === "pensioner" && statusColumnsOf(layout).length === 0) {
      warnings.push({ ...place, ...KIND_UNKNOWN });
    }
    return warnings;
  });
}

import {
  AMOUNT_FIELDS,
  type AmountField,
  coordinatedSalary,
  DATE_FIELDS,
  type Field,
  type Finding,
  isAmountField,
  type Members,
  parseIsoDate,
  ruleOfField,
  STATUSES,
  type Status,
  UNKNOWN,
  yearOf,
} from "@barwert/core";
import { type Column, columnOf, type Layout, type ReadingContext } from "../layout/layout.ts";
import { addsBvgSavings, isSavingsPart } from "../layout/savings-parts.ts";
import {
  garbledText,
  insuredMeaning,
  marriedMeaning,
  planMeaning,
  sexMeaning,
  shareMeaning,
} from "../layout/word-meanings.ts";
import { type Adviser, advisersOf } from "./advice.ts";
import { AmountCells } from "./amount-cells.ts";
import type { Cursor } from "./cursor.ts";
import { DateCells } from "./date-cells.ts";
import { readId } from "./id-cells.ts";
import { OrdinaryRows } from "./ordinary-rows.ts";
import { type DisabledPart, PartialDisability, shareColumnsOf } from "./partial-disability.ts";
import { StatusCells } from "./status-cells.ts";
import { WordCells } from "./word-cells.ts";

/** The status decides the century of a birth year of two digits: the member is at least this old. */
const LEAST_AGES: Readonly<Record<Status, number>> = {
  active: -10,
  disabled: 0,
  retired: 25,
  survivor: 16,
  // Below 0, so that a birth after the valuation is refused as such, and not moved back a century.
  orphan: -30,
  child: -30,
  divorce: 25,
  bridging: 0,
};
const LEAST_AGE_BY_CODE = STATUSES.map((status) => LEAST_AGES[status]);

/** The last is for rows whose status is unknown. */
const SUMMED_STATUSES = STATUSES.length + 1;

/** Fills one row of `Members` from the cursor's cells. */
export class RowReader {
  readonly amounts: readonly AmountCells[];
  readonly dates: readonly DateCells[];
  /** The chunk's sum for each of `amounts`, as the file states them: one such run for each of SUMMED_STATUSES. */
  readonly sums: Float64Array;
  /** The first few words of the columns `sex` and `plan`, which are judged for the sheet as a whole. */
  readonly wordsSeen = { sex: new Set<string>(), plan: new Set<string>() };
  private readonly cursor: Cursor;
  private readonly layout: Layout;
  private readonly members: Members;
  private readonly year: number;
  private readonly amountColumns: readonly Float64Array[];
  private readonly savingsParts: readonly Float64Array[];
  private readonly isPensionMonthly: boolean;
  private readonly id: Column;
  private readonly status: StatusCells;
  private readonly sex: WordCells | undefined;
  private readonly spouseSex: WordCells | undefined;
  private readonly married: WordCells | undefined;
  private readonly insured: WordCells | undefined;
  private readonly employment: WordCells | undefined;
  private readonly partial: PartialDisability | undefined;
  private readonly group: WordCells | undefined;
  private readonly plan: WordCells | undefined;
  private readonly advisers: readonly Adviser[];
  private readonly birthDate: DateCells | undefined;
  private readonly otherDates: readonly { cells: DateCells; into: Int32Array; latestYear: number }[];
  private readonly ordinary: OrdinaryRows | undefined;
  private readonly namedStatus: number | undefined;
  private readonly groupCodes = new Map<string, number>();

  constructor(cursor: Cursor, layout: Layout, context: ReadingContext, members: Members) {
    const { mapping, plans, date } = context;
    this.cursor = cursor;
    this.layout = layout;
    this.members = members;
    this.year = yearOf(parseIsoDate(date));
    const words = (field: Field, interpret: (text: string, column: Column) => number | Finding) => {
      const column = columnOf(layout, field);
      return column && new WordCells(cursor, column, (text) => interpret(text, column));
    };
    const seen = (field: "sex" | "plan", text: string) => {
      if (this.wordsSeen[field].size < 20) this.wordsSeen[field].add(text);
      return text;
    };
    this.id = columnOf(layout, "id") ?? layout.columns[0];
    this.status = new StatusCells(cursor, layout, mapping);
    this.sex = words("sex", (text, column) => sexMeaning(seen("sex", text), column, mapping));
    this.spouseSex = words("spouseSex", (text, column) => sexMeaning(text, column, mapping));
    this.married = words("married", (text, column) => marriedMeaning(text, column, mapping));
    this.insured = words("insured", insuredMeaning);
    this.employment = words("employment", shareMeaning);
    const shares = shareColumnsOf(layout);
    this.partial = shares.length === 0 ? undefined : new PartialDisability(cursor, shares, context);
    this.group = words("group", (text) => garbledText(text) ?? this.groupCodeOf(text));
    this.plan = words("plan", (text) => planMeaning(seen("plan", text), plans, mapping));
    this.advisers = advisersOf(cursor, layout, context);

    const dates = DATE_FIELDS.flatMap((field) => {
      const column = columnOf(layout, field);
      if (column === undefined) return [];
      const cells = new DateCells(cursor, column, layout.sheet.workbook?.countsDaysFrom1904 ?? false);
      return [{ field, cells, into: members[field], latestYear: this.year + (ruleOfField(field).yearsAhead ?? 0) }];
    });
    this.birthDate = dates.find(({ field }) => field === "birthDate")?.cells;
    this.otherDates = dates.filter(({ field }) => field !== "birthDate");
    this.dates = dates.map(({ cells }) => cells);
    this.amounts = layout.columns
      .filter(({ field }) => isAmountField(field))
      .map((column) => new AmountCells(cursor, column));
    this.amountColumns = this.amounts.map(({ column }) =>
      isSavingsPart(column) ? new Float64Array(members.savings.length) : members[column.field as AmountField],
    );
    this.savingsParts = [
      ...this.amountColumns.filter((_, at) => isSavingsPart(this.amounts[at].column)),
      ...(addsBvgSavings(layout.columns) ? [members.bvgSavings] : []),
    ];
    this.sums = new Float64Array(SUMMED_STATUSES * this.amounts.length);
    this.isPensionMonthly = columnOf(layout, "pension")?.form === "monthly";

    this.namedStatus = this.status.ofEveryRow;
    const coded = [
      { cells: this.status.columns[0], into: members.status },
      ...(["sex", "spouseSex", "married", "insured"] as const).map((field) => ({
        cells: this[field],
        into: members[field],
      })),
      ...[this.group, this.plan, this.employment].map((cells) => ({ cells, into: undefined })),
    ];
    this.ordinary = OrdinaryRows.of(cursor, layout, members, {
      id: this.id,
      words: coded.flatMap(({ cells, into }) => (cells === undefined ? [] : [{ cells, into }])),
      dates,
      amounts: this.amounts.map((cells, at) => ({ cells, into: this.amountColumns[at] })),
    });
  }

  startChunk(): void {
    this.sums.fill(0);
    if (this.partial) this.partial.disabledParts.length = 0;
    for (const { evidence } of [...this.amounts, ...this.dates]) evidence.take();
    for (const cells of this.dates) cells.startChunk();
    this.members.groupNames.length = 1;
    this.groupCodes.clear();
    this.groupCodes.set("", 0);
    for (const field of ["sex", "plan"] as const) this.wordsSeen[field].clear();
    for (const cells of [this.group, this.sex, this.plan]) cells?.forget();
  }

  /** Reads the next row, which is not yet scanned, if it is a valid member about whom nothing is to be said. */
  readOrdinary(row: number): boolean {
    const { members, ordinary } = this;
    members.status[row] = this.namedStatus ?? UNKNOWN;
    if (ordinary === undefined || !ordinary.read(row)) return false;
    members.invalid[row] = 0;
    this.completeAmounts(row);
    return true;
  }

  /** Reads what tells a member from any other row. Returns whether both sex and birth date could be read. */
  readPerson(row: number): boolean {
    const { members } = this;
    const status = this.status.read();
    members.status[row] = status;
    members.sex[row] = this.sex?.read() ?? UNKNOWN;
    members.birthDate[row] =
      this.birthDate?.read(this.year - (status === UNKNOWN ? 0 : LEAST_AGE_BY_CODE[status])) ?? 0;
    return members.sex[row] !== UNKNOWN && members.birthDate[row] !== 0;
  }

  readRest(row: number): void {
    const { members, otherDates } = this;
    readId(this.cursor, this.id, members, row);
    for (let at = 0; at < otherDates.length; at++) {
      const { cells, into, latestYear } = otherDates[at];
      into[row] = cells.read(latestYear);
    }
    if (this.spouseSex) members.spouseSex[row] = this.spouseSex.read();
    if (this.married) members.married[row] = this.married.read();
    if (this.insured) members.insured[row] = this.insured.read();
    if (this.employment) members.employment[row] = this.employment.read(Number.NaN);
    if (this.group) members.group[row] = this.group.read(0);
    if (this.plan) members.plan[row] = this.plan.read(0);
    for (let at = 0; at < this.amounts.length; at++) this.amounts[at].read(this.amountColumns[at], row);
    this.completeAmounts(row);
    for (let at = 0; at < this.advisers.length; at++) this.advisers[at](members, row);
    this.partial?.read(members, row);
  }

  /** Whether a row may give two members. */
  get splits(): boolean {
    return this.partial?.splits === true;
  }

  get disabledParts(): readonly DisabledPart[] {
    return this.partial?.disabledParts ?? [];
  }

  /** Makes two members of the row just read, if it is a partly disabled one's. Returns whether it did. */
  split(row: number): boolean {
    if (!this.partial?.split(this.members, row)) return false;
    readId(this.cursor, this.id, this.members, row + 1);
    // Whatever is to be said of the id has been said.
    this.cursor.findings.length = 0;
    return true;
  }

  /** For a row that counts as a member, but whose cells cannot be told apart. */
  clear(row: number): void {
    const { members } = this;
    members.status[row] = members.sex[row] = UNKNOWN;
    members.birthDate[row] = 0;
    members.idOffsets[row + 1] = members.idOffsets[row];
    for (const field of AMOUNT_FIELDS) members[field][row] = Number.NaN;
  }

  /** Adds the amounts as the file states them to the sums, and derives those that it states in another form. */
  private completeAmounts(row: number): void {
    const { members, amounts, amountColumns, sums } = this;
    const ofStatus = amounts.length * Math.min(members.status[row], SUMMED_STATUSES - 1);
    for (let at = 0; at < amounts.length; at++) sums[ofStatus + at] += amountColumns[at][row] || 0;
    if (this.savingsParts.length > 0) this.addSavingsParts(row);
    // The rounding takes away the product's noise, so that 12 × 367.55 is the same number as 4410.6.
    if (this.isPensionMonthly) members.pension[row] = Math.round(12e6 * members.pension[row]) / 1e6;
    const { coordination, legalCoordination } = this.layout;
    if (legalCoordination !== undefined && members.bvgSalary[row] > 0)
      members.bvgSalary[row] = coordinatedSalary(members.bvgSalary[row], legalCoordination);
    if (coordination === undefined) return;
    members.grossSalary[row] = members.salary[row];
    if (members.salary[row] > 0)
      members.salary[row] = coordinatedSalary(
        members.salary[row],
        coordination[members.plan[row]],
        members.employment[row],
      );
  }

  /** Blank only if all parts are. */
  private addSavingsParts(row: number): void {
    let savings = Number.NaN;
    for (const part of this.savingsParts) if (!Number.isNaN(part[row])) savings = (savings || 0) + part[row];
    this.members.savings[row] = Math.round(1e6 * savings) / 1e6;
  }

  private groupCodeOf(name: string): number {
    const code = this.groupCodes.get(name) ?? this.members.groupNames.push(name) - 1;
    this.groupCodes.set(name, code);
    return code;
  }
}

import { finding } from "#problems";
import { twoLifeAnnuity } from "../../life/annuities.ts";
import { orderOf, RADIX, sumsToEnd } from "../../life/commutation.ts";
import { checkInterest, discountFactor } from "../../life/interest.ts";
import type { LifeTable } from "../../life/life-table.ts";
import { interpolate } from "../../life/present-values.ts";
import { rootBetween } from "../../life/roots.ts";
import { deathRatesOf } from "../../life/single-life.ts";
import { refuse } from "../../problem.ts";

export interface TwoLifeTables {
  readonly insuredTable: LifeTable;
  readonly beneficiaryTable: LifeTable;
  readonly interest: number;
}

/** For two lives of one age. */
export interface TwoLifeCommutationRow {
  readonly age: number;
  /** D_xy = vˣ·l_x·l_y, with 100 000 couples at the first age. */
  readonly D: number;
  /** N_xy = D_xy + D_{x+1:y+1} + … */
  readonly N: number;
  /** D_x[y], where the beneficiary has a select rate and the couple can outlive the year. */
  readonly DSelect?: number;
  /** N_x[y] */
  readonly NSelect?: number;
}

function commonAges({ insuredTable, beneficiaryTable }: TwoLifeTables): [first: number, last: number] {
  const first = Math.max(insuredTable.firstAge, beneficiaryTable.firstAge);
  const last = Math.min(insuredTable.lastAge, beneficiaryTable.lastAge);
  if (first <= last && insuredTable.isClosed && beneficiaryTable.isClosed) return [first, last];
  return refuse(finding("age-outside-table.twoTables"));
}

/** Chuard (1959), §2 and Table I. With one select year, N_x[y] = D_x[y] + N_{x+1:y+1}. */
export function twoLifeCommutationNumbers(tables: TwoLifeTables): TwoLifeCommutationRow[] {
  const { insuredTable, beneficiaryTable, interest } = tables;
  checkInterest(interest);
  const [first, last] = commonAges(tables);
  const discountedOrder = (age: number, select: boolean) => {
    const insured = deathRatesOf({ table: insuredTable, age });
    const beneficiary = deathRatesOf({ table: beneficiaryTable, age, select });
    const order = orderOf(RADIX, last + 1 - age, (year) => 1 - (1 - insured(year)) * (1 - beneficiary(year)));
    return order.map((couples, year) => couples * discountFactor(interest, age + year));
  };
  const D = discountedOrder(first, false);
  return sumsToEnd(D).map((N, index) => {
    const row = { age: first + index, D: D[index], N };
    const period = beneficiaryTable.selectRates[row.age]?.length;
    if (period === undefined || !(D[index + period] > 0)) return row;
    // The select order is scaled to join the ultimate one at the end of the select period.
    const select = discountedOrder(row.age, true);
    const scale = D[index + period] / select[period];
    return { ...row, DSelect: scale * select[0], NSelect: scale * sumsToEnd(select)[0] };
  });
}

/** The age w with ä_ww = ä_xy, without selection, and the complement ε = w − min(x, y). Chuard (1959), §2 and Table II. */
export function centralAge(
  tables: TwoLifeTables,
  insuredAge: number,
  beneficiaryAge: number,
): { readonly age: number; readonly complement: number } {
  const { insuredTable, beneficiaryTable, interest } = tables;
  const joint = (x: number, y: number) =>
    twoLifeAnnuity({ table: insuredTable, age: x }, { table: beneficiaryTable, age: y }, "joint", { interest });
  const target = joint(insuredAge, beneficiaryAge);
  const [first, last] = commonAges(tables);
  const younger = Math.min(insuredAge, beneficiaryAge);
  const older = Math.max(insuredAge, beneficiaryAge);
  // Read between two rows of the table for equal ages, as the paper does.
  const equalAges: number[] = [];
  const atEqualAges = (age: number) => (equalAges[age] ??= joint(age, age));
  const [low, high] = [Math.max(first, younger), Math.min(last, older)];
  const age = older === younger ? younger : rootBetween(low, high, (w) => interpolate(atEqualAges, w) - target);
  if (age !== undefined) return { age, complement: age - younger };
  return refuse(finding("age-outside-table.centralAge", { younger, older }));
}

import type { Members } from "../../members/members.ts";

/**
 * Copies a row's PLAIN_COLUMNS to the first row of `to`. They are spelt out, since a loop over arrays of five types
 * takes longer than valuing the member.
 */
export function copyRow(from: Members, row: number, to: Members): void {
  to.salary[0] = from.salary[row];
  to.savings[0] = from.savings[row];
  to.pension[0] = from.pension[row];
  to.oldAgePension[0] = from.oldAgePension[row];
  to.disabilityPension[0] = from.disabilityPension[row];
  to.vestedBenefit[0] = from.vestedBenefit[row];
  to.bvgSavings[0] = from.bvgSavings[row];
  to.bvgSalary[0] = from.bvgSalary[row];
  to.employment[0] = from.employment[row];
  to.part[0] = from.part[row];
  to.entryDate[0] = from.entryDate[row];
  to.insured[0] = from.insured[row];
  to.birthDate[0] = from.birthDate[row];
  to.pensionStart[0] = from.pensionStart[row];
  to.pensionEnd[0] = from.pensionEnd[row];
  to.spouseBirthDate[0] = from.spouseBirthDate[row];
  to.grossSalary[0] = from.grossSalary[row];
  to.sex[0] = from.sex[row];
  to.spouseSex[0] = from.spouseSex[row];
  to.status[0] = from.status[row];
  to.married[0] = from.married[row];
  to.plan[0] = from.plan[row];
  to.invalid[0] = from.invalid[row];
}

import {
  columnNameOf,
  type Field,
  InputError,
  isAdvisoryField,
  isAmountField,
  isDateField,
  type Problem,
  ruleOfField,
} from "@barwert/core";
import { finding, phrase } from "#problems";
import { missingColumn } from "../../problems/missing-column.ts";
import type { RankedRole } from "../vocabulary/heading-roles.ts";
import type { Role } from "../vocabulary/headings.ts";
import { DATE_ORDERS, type DateOrder, DECIMAL_MARKS } from "./conventions.ts";
import type { Header } from "./header.ts";
import { isOfOtherDate, leavesPeriodOpen } from "./labels.ts";
import type { Column, ReadingContext } from "./layout.ts";
import type { Mapping } from "./mapping.ts";
import { isSavingsPart, partProblems } from "./savings-parts.ts";

/** Of two equal candidates for these, the first is taken: they change no member's value. */
function mayRepeat({ field, form }: RankedRole): boolean {
  return (
    field === "group" || isAdvisoryField(field) || ruleOfField(field).isLenient || (field === "plan" && form === "weak")
  );
}

function orderInHeading(heading: string): DateOrder | undefined {
  if (/\b(dd|tt|jj|gg)[./-]mm[./-]/i.test(heading)) return "dmy";
  return /\bmm[./-]dd[./-]y/i.test(heading) ? "mdy" : undefined;
}

function statedConvention(field: Field, heading: string, { dateOrder, decimalMark }: Mapping): number | undefined {
  if (isAmountField(field)) return decimalMark && DECIMAL_MARKS.indexOf(decimalMark);
  const order = dateOrder ?? orderInHeading(heading);
  return order && (isDateField(field) || isAdvisoryField(field)) ? DATE_ORDERS.indexOf(order) : undefined;
}

function columnAt(index: number, heading: string, { field, form }: Role, { mapping, plans }: ReadingContext): Column {
  const isPeriodOpen = field === "pension" && (form === undefined || form === "bare");
  const convention = statedConvention(field, heading, mapping);
  return {
    field,
    form: isPeriodOpen ? (mapping.pensionPeriod ?? form) : form,
    index,
    heading,
    convention: convention ?? 0,
    isConventionStated: convention !== undefined,
    isLenient:
      ruleOfField(field).isLenient === true &&
      !(field === "employment" && plans.some((plan) => plan.coordination?.byEmployment)),
  };
}

/** An amount of another date than the valuation's gives way to its equal, and a yearly pension also to a monthly one. */
function roleInContext(header: Header, index: number, role: RankedRole, date: string): RankedRole {
  const heading = header.headings[index];
  const isMapped = role.rank < 0;
  if (isMapped) return role;
  if (role.field === "pension" && role.form === undefined && leavesPeriodOpen(header, heading)) {
    return { ...role, form: "bare" };
  }
  return isOfOtherDate(role, heading, date)
    ? { ...role, rank: role.rank + (role.field === "pension" ? 1.5 : 0.5) }
    : role;
}

function lackIn(header: Header, columnName: string): Problem {
  const headings = header.headings
    .filter((heading) => heading !== "")
    .slice(0, 12)
    .map((heading) => heading.slice(0, 30));
  const found = phrase("members.headingsFound", { headings: headings.join(", ") });
  return { ...missingColumn(columnName, { found }), row: header.row };
}

/**
 * Beside a shadow account, a BVG salary or a gross one that is not the insured salary gives the legal credits. A BVG
 * salary that is the only one is the insured salary too.
 */
function settleSalaries(chosen: Map<Field, Column>, { headings, roles }: Header, context: ReadingContext): void {
  const [salary, legal] = [chosen.get("salary"), chosen.get("bvgSalary")];
  if (salary === undefined && legal !== undefined) {
    chosen.set("salary", { ...legal, field: "salary" });
    chosen.delete("bvgSalary");
  }
  if (
    salary === undefined ||
    legal !== undefined ||
    !chosen.has("bvgSavings") ||
    roles[salary.index]?.isOfLaw ||
    salary.form === "gross"
  )
    return;
  const others = roles.flatMap((role, index) =>
    role?.field === "salary" && (role.isOfLaw || role.form === "gross") ? [{ role, index }] : [],
  );
  const other = others.find(({ role }) => role.form !== "gross") ?? others[0];
  if (other !== undefined)
    chosen.set(
      "bvgSalary",
      columnAt(other.index, headings[other.index], { field: "bvgSalary", form: other.role.form }, context),
    );
}

/** One column for each field that the header names. It refuses a header that lacks one, or leaves one in doubt. */
export function chooseColumns(header: Header, context: ReadingContext, hasNamedStatus: boolean): Column[] {
  const { plans, date } = context;
  const problems: Problem[] = [];
  const chosen = new Map<Field, Column>();
  const roles = header.roles.map((role, index) => role && roleInContext(header, index, role, date));
  const candidates = roles.flatMap((role, index) => (role === undefined ? [] : [{ role, index }]));
  const parts: Column[] = [];
  for (const { role, index } of candidates.sort((a, b) => a.role.rank - b.role.rank)) {
    const heading = header.headings[index];
    const rival = chosen.get(role.field);
    if (isSavingsPart(role)) {
      parts.push(columnAt(index, heading, role, context));
    } else if (rival === undefined) {
      chosen.set(role.field, columnAt(index, heading, role, context));
    } else if (roles[rival.index]?.rank === role.rank && !mayRepeat(role)) {
      const rivals = role.field === "savings" ? "column-repeated.savings" : "column-repeated.rivals";
      const key = heading === rival.heading ? "column-repeated.namesakes" : rivals;
      const values = { first: rival.heading, second: heading, columnName: columnNameOf(role) };
      problems.push({ ...finding(key, values), row: header.row });
    }
  }

  settleSalaries(chosen, header, context);

  for (const field of ["id", "sex", "birthDate"] as const) {
    if (!chosen.has(field)) problems.push(lackIn(header, columnNameOf({ field })));
  }
  if (!chosen.has("status") && !chosen.has("pensionType") && !hasNamedStatus) {
    problems.push(lackIn(header, "status"));
  }
  if (plans.length > 1 && !chosen.has("plan")) problems.push(lackIn(header, "plan"));
  const pension = chosen.get("pension");
  if (pension?.form === "bare") {
    problems.push({ row: header.row, column: pension.heading, ...finding("pension-period-ambiguous") });
  }
  const columns = [...chosen.values(), ...parts].sort((a, b) => a.index - b.index);
  problems.push(...partProblems(columns).map((problem) => ({ ...problem, row: header.row })));
  if (problems.length > 0) throw new InputError(problems);
  return columns;
}

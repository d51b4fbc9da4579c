import {
  columnNameOf,
  type Field,
  InputError,
  isAdvisoryField,
  isAmountField,
  isDateField,
  type Problem,
} from "@barwert/core";
import type { RankedRole } from "../vocabulary/heading-roles.ts";
import { DATE_ORDERS, type DateOrder, DECIMAL_MARKS } from "./conventions.ts";
import type { Header } from "./header.ts";
import { isOfOtherDate, leavesPeriodOpen } from "./labels.ts";
import type { Column, ReadingContext } from "./layout.ts";
import type { Mapping } from "./mapping.ts";

/** Of two equal candidates for these, the first is taken: they change no member's value. */
function mayRepeat({ field, form }: RankedRole): boolean {
  return field === "group" || isAdvisoryField(field) || (field === "plan" && form === "weak");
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

function columnAt(index: number, heading: string, { field, form }: RankedRole, mapping: Mapping): Column {
  const isPeriodOpen = field === "pension" && (form === undefined || form === "bare");
  const convention = statedConvention(field, heading, mapping);
  return {
    field,
    form: isPeriodOpen ? (mapping.pensionPeriod ?? form) : form,
    index,
    heading,
    convention: convention ?? 0,
    isConventionStated: convention !== undefined,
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

function missingColumn(name: string, header: Header, more = ""): Problem {
  const found = header.headings
    .filter((heading) => heading !== "")
    .slice(0, 12)
    .map((heading) => heading.slice(0, 30));
  return {
    code: "column-missing",
    row: header.row,
    message: `the column "${name}" is missing; the headings are: ${found.join(", ")}`,
    remedy: `Add it${more}, or name its heading in a --mapping file: {"columns": {"Your heading": "${name}"}}.`,
  };
}

/** One column for each field that the header names. It refuses a header that lacks one, or leaves one in doubt. */
export function chooseColumns(
  header: Header,
  { mapping, plans, date }: ReadingContext,
  hasNamedStatus: boolean,
): Column[] {
  const problems: Problem[] = [];
  const chosen = new Map<Field, Column>();
  const roles = header.roles.map((role, index) => role && roleInContext(header, index, role, date));
  const candidates = roles.flatMap((role, index) => (role === undefined ? [] : [{ role, index }]));
  for (const { role, index } of candidates.sort((a, b) => a.role.rank - b.role.rank)) {
    const heading = header.headings[index];
    const rival = chosen.get(role.field);
    if (rival === undefined) {
      chosen.set(role.field, columnAt(index, heading, role, mapping));
    } else if (roles[rival.index]?.rank === role.rank && !mayRepeat(role)) {
      problems.push({
        code: "column-repeated",
        row: header.row,
        message: `two columns, "${rival.heading}" and "${heading}", could both be the ${columnNameOf(role)}`,
        remedy: heading === rival.heading ? "Remove or rename one of them." : "Leave one out with --ignore-column.",
      });
    }
  }

  for (const field of ["id", "sex", "birthDate"] as const) {
    if (!chosen.has(field)) problems.push(missingColumn(columnNameOf({ field }), header));
  }
  if (!chosen.has("status") && !chosen.has("pensionType") && !hasNamedStatus) {
    problems.push(missingColumn("status", header, ', name the file or the sheet after its members, such as "actives"'));
  }
  if (plans.length > 1 && !chosen.has("plan")) problems.push(missingColumn("plan", header, ", give only one plan"));
  const pension = chosen.get("pension");
  if (pension?.form === "bare") {
    problems.push({
      code: "pension-period-ambiguous",
      row: header.row,
      column: pension.heading,
      message: "the heading does not say whether the pension is monthly or yearly",
      remedy: "Pass --pension-period monthly or --pension-period yearly.",
    });
  }
  if (problems.length > 0) throw new InputError(problems);
  return [...chosen.values()].sort((a, b) => a.index - b.index);
}

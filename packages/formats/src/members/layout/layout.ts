import type { Coordination, Field, Plan, Problem } from "@barwert/core";
import type { Sheet } from "../../tabular/sheet.ts";
import type { Role } from "../vocabulary/headings.ts";
import type { StatusWord } from "../vocabulary/member-words.ts";
import type { Mapping } from "./mapping.ts";

export interface Column extends Role {
  readonly index: number;
  readonly heading: string;
  /** For dates an index into DATE_ORDERS, and for amounts into DECIMAL_MARKS. */
  readonly convention: number;
  /** Whether the user or the heading states the convention, so that it is not guessed. */
  readonly isConventionStated: boolean;
  /** A cell that cannot be read is a blank with a warning. */
  readonly isLenient: boolean;
}

/** What reading needs to know of the valuation. */
export interface ReadingContext {
  /** The valuation date settles years of two digits, and the BVG amounts that coordinate a gross salary. */
  readonly date: string;
  readonly plans: readonly Plan[];
  readonly mapping: Mapping;
}

/** How one sheet of members is read. Plain data, so it can be sent to a worker. */
export interface Layout {
  readonly sheet: Sheet;
  readonly headerRow: number;
  /** The offset of the row after the header. */
  readonly dataStart: number;
  readonly headings: readonly string[];
  /** The rows down to the header, by `pageKeyOf`, which a list of several pages repeats. */
  readonly pageHead: readonly string[];
  /** The cells that each row must have. */
  readonly width: number;
  readonly columns: readonly Column[];
  /** What the sheet's or the file's name says. */
  readonly namedStatus?: StatusWord;
  /** For each plan, where the salary is gross. */
  readonly coordination?: readonly Coordination[];
  /** Where the BVG salary is to be found from a gross one beside the insured one. */
  readonly legalCoordination?: Coordination;
  readonly warnings: readonly Problem[];
}

export function columnOf({ columns }: Pick<Layout, "columns">, field: Field): Column | undefined {
  return columns.find((column) => column.field === field);
}

/** Those of the status and of the kind of pension. */
export function statusColumnsOf({ columns }: Pick<Layout, "columns">): Column[] {
  return columns.filter(({ field }) => field === "status" || field === "pensionType");
}

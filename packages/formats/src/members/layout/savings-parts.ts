// Savings that a file gives in several columns.
import type { Problem } from "@barwert/core";
import { finding } from "#problems";
import { type RankedRole, roleOfHeading } from "../vocabulary/heading-roles.ts";
import type { Role } from "../vocabulary/headings.ts";
import type { Column } from "./layout.ts";

type Roles = readonly (RankedRole | undefined)[];

export const isSavingsPart = (role: Role | undefined) => role?.form === "part";

/** Parts that were only recognised count if there is no total, and if together they make up the whole. */
export function withoutLooseParts(roles: Roles): Roles {
  const count = (part: Role["part"]) => roles.filter((role) => role?.part === part).length;
  const hasTotal = roles.some((role) => role?.field === "savings" && !isSavingsPart(role));
  const hasStatedParts = roles.some((role) => isSavingsPart(role) && role?.part === undefined);
  const isByLaw = count("extra") === 1 && roles.some((role) => role?.field === "bvgSavings");
  const isByPayer = !isByLaw && count("employee") === 1 && count("employer") === 1;
  const counts = (part: Role["part"]) => !hasTotal && (part === "extra" ? isByLaw : isByPayer || hasStatedParts);
  return roles.map((role) => (role?.part === undefined || counts(role.part) ? role : undefined));
}

/** The BVG savings complete an extra-mandatory part, or a single one. */
export function addsBvgSavings(columns: readonly Column[]): boolean {
  const known = columns.filter(isSavingsPart).map(({ heading }) => roleOfHeading(heading));
  const lacksThem = known.length === 1 || known.some((role) => role?.part === "extra");
  const hasThem = known.some((role) => role?.field === "bvgSavings");
  return lacksThem && !hasThem && columns.some(({ field }) => field === "bvgSavings");
}

/** A total beside parts may or may not include them, and a single part is not the whole. */
export function partProblems(columns: readonly Column[]): Problem[] {
  const parts = columns.filter(isSavingsPart);
  const total = columns.find((column) => column.field === "savings" && !isSavingsPart(column));
  if (parts.length === 0) return [];
  if (total !== undefined)
    return [finding("column-repeated.parts", { first: total.heading, second: parts[0].heading })];
  return parts.length > 1 || addsBvgSavings(columns)
    ? []
    : [finding("column-repeated.onePart", { first: parts[0].heading })];
}

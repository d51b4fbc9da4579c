// Headers of several rows, joined into one.
import type { RankedRole } from "../vocabulary/heading-roles.ts";

export const UNIT =
  /^[([]?((in |en )?(chf|s?fr\.?)( p\.a\.)?|%|text|datum|date|[tdjgmya]{2,4}([./-][tdjgmya]{2,4}){2}|[mh]\/[wf]|[-–]?)[)\]]?$/i;

/** What the user's mapping or the vocabulary makes of a heading. "ignore" is the user's word. */
export type LookUp = (heading: string) => RankedRole | "ignore" | undefined;

export interface Heading {
  readonly text: string;
  readonly role: ReturnType<LookUp>;
}

export function roleOf({ role }: Heading): RankedRole | undefined {
  return role === "ignore" ? undefined : role;
}

/** Upper headings under which a known one is another year's, somebody else's, or a month's. */
const LAST_YEAR = /^(vorjahr|(previous|prior|last) year|(année|exercice) précédente?|anno precedente)$/i;
const SPOUSE = /^(ehegatt(e|in)|(ehe)?partner(in)?|spouse|conjointe?|coniuge)$/i;

const MONTHLY = /^(monatlich|pro monat|mensuel(le)?|par mois|mensile|al mese|monthly|per month)$/i;

const isOfOthers = ({ text }: Heading) => LAST_YEAR.test(text) || SPOUSE.test(text);

function meaningOf({ role }: Heading): string {
  return typeof role === "object" ? `${role.field} ${role.form} ${role.part}` : String(role);
}

function joined(upper: string, lower: string, lookUp: LookUp): Heading {
  const text = upper.endsWith("-") && /^\p{Ll}/u.test(lower) ? upper.slice(0, -1) + lower : `${upper} ${lower}`;
  return { text, role: lookUp(text) ?? lookUp(`${lower} ${upper}`) };
}

/**
 * Each column's heading: both rows together where that says more than the lower one, or tells it from a namesake.
 * In a text file, a heading that spans several columns stands only in the first.
 */
export function stack(upper: readonly Heading[], lower: readonly Heading[], lookUp: LookUp): Heading[] {
  const blank: Heading = { text: "", role: undefined };
  let spanning = blank;
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [own = blank, below = blank] = [upper[column], lower[column]];
    if (own.text !== "" || below.text === "") spanning = below.text === "" || below.text === own.text ? blank : own;
    if (below.text === "" || below.text === own.text) return own;
    const hasNamesake = lower.some((other) => other !== below && other.text === below.text);
    const above = own.text !== "" || below.role === undefined || hasNamesake || isOfOthers(spanning) ? spanning : blank;
    if (above.text === "") return below;
    const both = joined(above.text, below.text, lookUp);
    const isStated = (heading: Heading) => heading.role === "ignore" || roleOf(heading)?.rank === -1;
    if (isStated(both) || isStated(below)) return isStated(both) ? both : below;
    if (UNIT.test(below.text)) return both.role === undefined || meaningOf(both) === meaningOf(own) ? own : both;
    if (both.role !== undefined) return hasNamesake || meaningOf(both) !== meaningOf(below) ? both : below;
    if (below.role === undefined) return own.text === "" && above.role === undefined ? below : both;
    if (LAST_YEAR.test(above.text) || SPOUSE.test(own.text) || MONTHLY.test(own.text)) return both;
    return hasNamesake ? { ...both, role: below.role } : below;
  });
}

/** A title stands alone in its row, and not to the right of the first heading. */
export function headsColumns(upper: readonly Heading[], lower: readonly Heading[]): boolean {
  const firstOf = (row: readonly Heading[]) => row.findIndex(({ text }) => text !== "");
  return new Set(upper.map(({ text }) => text).filter(Boolean)).size > 1 || firstOf(upper) > firstOf(lower);
}

/** Whether a row goes on with the header above it. It names no person, and says more than units. */
export function continues(header: readonly Heading[], next: readonly Heading[], lookUp: LookUp): boolean {
  const isNew = (column: number) => Boolean(next[column]?.text) && next[column].text !== header[column]?.text;
  const isOfPerson = (heading: Heading) => /^(id|sex|birthDate)$/.test(roleOf(heading)?.field ?? "");
  if (header.some((heading, column) => isOfPerson(heading) && isNew(column) && !UNIT.test(next[column].text)))
    return false;
  const added = next.flatMap(({ text }, column) => (isNew(column) ? [{ text, column }] : []));
  const isFigure = (text: string) => !/\p{L}|^(\d\d?\.\d\d?\.)?20\d\d$|^[%-]*$/u.test(text);
  if (added.some(({ text }) => isFigure(text))) return false;
  const stacked = stack(header, next, lookUp);
  const saysMore = ({ column }: { column: number }) =>
    roleOf(stacked[column]) !== undefined &&
    (!header[column] || meaningOf(stacked[column]) !== meaningOf(header[column]));
  return added.some(saysMore) || added.filter(({ text }) => !UNIT.test(text) && !/^-+$/.test(text)).length > 1;
}

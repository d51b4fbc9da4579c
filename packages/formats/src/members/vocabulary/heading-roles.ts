import { COLUMNS, type ColumnName, isAmountField } from "@barwert/core";
import { wordKey } from "../../tabular/words.ts";
import { HEADINGS, type Role } from "./headings.ts";

/** Of two columns for one field, the one with the lower rank is read. */
export type RankedRole = Role & { readonly rank: number };

const PERIOD_WORDS = {
  monthly:
    "monatlich|mtl.|pro Monat|Monat|mensuelle|mensuel|par mois|mois|mensile|al mese|mese|monthly|per month|month",
  yearly: "jährlich|pro Jahr|Jahr|p.a.|annuelle|annuel|par an|annua|annuale|yearly|annual|per year|year",
} as const;

function buildVocabulary(): Map<string, RankedRole> {
  const vocabulary = new Map<string, RankedRole>();
  HEADINGS.forEach(({ headings, ...role }, index) => {
    const rank = index - HEADINGS.findIndex(({ field }) => field === role.field);
    for (const heading of headings.split("|")) vocabulary.set(wordKey(heading), { ...role, rank });
  });
  const barePensions = [...vocabulary].filter(([, role]) => role.field === "pension" && role.rank > 1);
  for (const [rank, form] of (["yearly", "monthly"] as const).entries()) {
    for (const period of PERIOD_WORDS[form].split("|").map(wordKey)) {
      for (const [pension] of barePensions) {
        for (const key of [pension + period, period + pension]) vocabulary.set(key, { field: "pension", form, rank });
      }
    }
  }
  return vocabulary;
}

let vocabulary: Map<string, RankedRole> | undefined;

/** What headings add without changing their meaning: the currency, a date, a date's pattern, or the codes of the sexes. */
const ASIDES =
  /\b(in |en )?(chf|s?fr)\b\.?|\b((per|au|al|at|as of) )?\d{1,2}\.\d{1,2}\.\d{2,4}|\b[tdjgmya]{2,4}[./-][tdjgm]{2}[./-][tdjgya]{2,4}\b|\([mhw1] ?\/ ?[fwm2]\)/gi;

const FOOTNOTE = /[¹²³⁴⁵⁶⁷⁸⁹]+|(?<![(\d/] ?)\d\)$/g;
/** An amount's heading may also name its year, and a salary or savings that they are the whole. */
const YEAR = /\b((per|au|al|at|as of) )?(\d\d?\/\d\d?\/)?20\d\d(-\d\d-\d\d)?\b/i;
const WHOLE = /\b(totale?|gesamt|annuel|annuo|pro Jahr|p\.a)\b/i;

export function roleOfHeading(heading: string): RankedRole | undefined {
  if (Object.hasOwn(COLUMNS, heading) && heading !== "gross_salary" && heading !== "monthly_pension") {
    return { ...COLUMNS[heading as ColumnName], rank: 0 };
  }
  vocabulary ??= buildVocabulary();
  const plain = heading.replaceAll("_", " ").replace(FOOTNOTE, "").replace(ASIDES, "");
  const exact = vocabulary.get(wordKey(plain));
  if (exact !== undefined) return exact;
  const dated = vocabulary.get(wordKey(plain.replace(YEAR, "")));
  if (dated !== undefined && isAmountField(dated.field)) return dated;
  const whole = vocabulary.get(wordKey(plain.replace(YEAR, "").replace(WHOLE, "")));
  return whole?.field === "salary" || whole?.field === "savings" ? whole : undefined;
}

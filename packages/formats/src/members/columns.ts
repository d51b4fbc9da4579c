import { AMOUNT_FIELDS, type AmountField, DATE_FIELDS, type DateField, type MemberField } from "@barwert/core";
import { wordKey } from "../tabular/words.ts";
import { HEADINGS } from "./headings.ts";

/** They change no value, and are read only to warn. */
const ADVISORY_FIELDS = ["exitDate", "deathDate", "valuationDate", "disabilityDegree"] as const;
export type AdvisoryField = (typeof ADVISORY_FIELDS)[number];

export type Field = MemberField | "pensionType" | AdvisoryField;

/** What a column holds. */
export interface Role {
  readonly field: Field;
  /** A `bare` pension does not say its period. A `weak` heading may mean something else, so its words are not enforced. */
  readonly form?: "gross" | "yearly" | "monthly" | "bare" | "weak";
}

/** The names of the clean file's columns, which are also what a mapping file maps to. */
export const ROLES = {
  id: { field: "id" },
  sex: { field: "sex" },
  birth_date: { field: "birthDate" },
  status: { field: "status" },
  pension_type: { field: "pensionType" },
  salary: { field: "salary" },
  gross_salary: { field: "salary", form: "gross" },
  savings: { field: "savings" },
  pension: { field: "pension" },
  monthly_pension: { field: "pension", form: "monthly" },
  pension_start: { field: "pensionStart" },
  pension_end: { field: "pensionEnd" },
  old_age_pension: { field: "oldAgePension" },
  disability_pension: { field: "disabilityPension" },
  vested_benefit: { field: "vestedBenefit" },
  married: { field: "married" },
  spouse_birth_date: { field: "spouseBirthDate" },
  spouse_sex: { field: "spouseSex" },
  group: { field: "group" },
  plan: { field: "plan" },
  exit_date: { field: "exitDate" },
  death_date: { field: "deathDate" },
  valuation_date: { field: "valuationDate" },
  disability_degree: { field: "disabilityDegree" },
} as const satisfies Record<string, Role>;

export type RoleName = keyof typeof ROLES;
export const ROLE_NAMES = Object.keys(ROLES) as readonly RoleName[];

export function roleNameOf({ field, form }: Role): RoleName {
  if (form === "gross") return "gross_salary";
  if (form === "monthly") return "monthly_pension";
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`) as RoleName;
}

export function isAmountField(field: Field): field is AmountField {
  return AMOUNT_FIELDS.some((known) => known === field);
}

export function isDateField(field: Field): field is DateField {
  return DATE_FIELDS.some((known) => known === field);
}

export function isAdvisoryField(field: Field): field is AdvisoryField {
  return ADVISORY_FIELDS.some((known) => known === field);
}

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
  if (Object.hasOwn(ROLES, heading) && heading !== "gross_salary" && heading !== "monthly_pension") {
    return { ...ROLES[heading as RoleName], rank: 0 };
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

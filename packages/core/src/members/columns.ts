/** What a column holds. */
interface ColumnRule {
  /** Its name in a `Member`. */
  readonly field: string;
  /** How it is read, checked and stored. An `advisory` one is not kept: it is read to warn, or to split a partly disabled member. */
  readonly kind: "text" | "word" | "amount" | "share" | "date" | "advisory";
  /** Another way to state the same field. */
  readonly form?: "gross" | "monthly" | "part";
  /** A year of two digits is read as the latest that lies at most so many years after the valuation. */
  readonly yearsAhead?: number;
  /** Few valuations need it, so a cell that cannot be read is a blank with a warning, and no error. */
  readonly isLenient?: true;
}

/** How far past the valuation a year of two digits may lie: for the end of a pension, and for any other event. */
export const YEARS_AHEAD = { end: 70, event: 10 } as const;

/**
 * The columns of a member file, by the names that a clean file and a mapping use. The types `Member` and `Members`,
 * the readers of amounts and dates, the stored form and the dashboard's choices all follow from this table.
 */
export const COLUMNS = {
  id: { field: "id", kind: "text" },
  sex: { field: "sex", kind: "word" },
  birth_date: { field: "birthDate", kind: "date" },
  status: { field: "status", kind: "word" },
  pension_type: { field: "pensionType", kind: "text" },
  salary: { field: "salary", kind: "amount" },
  gross_salary: { field: "salary", kind: "amount", form: "gross" },
  savings: { field: "savings", kind: "amount" },
  savings_part: { field: "savings", kind: "amount", form: "part" },
  pension: { field: "pension", kind: "amount" },
  monthly_pension: { field: "pension", kind: "amount", form: "monthly" },
  pension_start: { field: "pensionStart", kind: "date", yearsAhead: YEARS_AHEAD.event },
  pension_end: { field: "pensionEnd", kind: "date", yearsAhead: YEARS_AHEAD.end },
  old_age_pension: { field: "oldAgePension", kind: "amount" },
  disability_pension: { field: "disabilityPension", kind: "amount" },
  vested_benefit: { field: "vestedBenefit", kind: "amount" },
  bvg_savings: { field: "bvgSavings", kind: "amount" },
  bvg_salary: { field: "bvgSalary", kind: "amount" },
  employment: { field: "employment", kind: "share", isLenient: true },
  entry_date: { field: "entryDate", kind: "date", yearsAhead: YEARS_AHEAD.event, isLenient: true },
  insured: { field: "insured", kind: "word" },
  married: { field: "married", kind: "word" },
  spouse_birth_date: { field: "spouseBirthDate", kind: "date", yearsAhead: -16 },
  spouse_sex: { field: "spouseSex", kind: "word" },
  group: { field: "group", kind: "text" },
  plan: { field: "plan", kind: "text" },
  exit_date: { field: "exitDate", kind: "advisory" },
  death_date: { field: "deathDate", kind: "advisory" },
  valuation_date: { field: "valuationDate", kind: "advisory" },
  disability_degree: { field: "disabilityDegree", kind: "advisory" },
  pension_share: { field: "pensionShare", kind: "advisory" },
} as const satisfies Record<string, ColumnRule>;

export type ColumnName = keyof typeof COLUMNS;
export const COLUMN_NAMES = Object.keys(COLUMNS) as readonly ColumnName[];

type FieldOf<Kind> = Extract<(typeof COLUMNS)[ColumnName], { kind: Kind }>["field"];
export type Field = FieldOf<string>;
export type AmountField = FieldOf<"amount">;
export type DateField = FieldOf<"date">;
export type WordField = FieldOf<"word">;
export type AdvisoryField = FieldOf<"advisory">;

const RULES: readonly ColumnRule[] = Object.values(COLUMNS);

function fieldsOf<Kind extends ColumnRule["kind"]>(kind: Kind): readonly FieldOf<Kind>[] {
  return RULES.filter((rule) => rule.kind === kind && rule.form === undefined).map(
    ({ field }) => field as FieldOf<Kind>,
  );
}

export const AMOUNT_FIELDS = fieldsOf("amount");
/** Each is a number for each member. `grossSalary` and `part` have no column: the reader derives them. */
export const NUMBER_FIELDS = [...AMOUNT_FIELDS, ...fieldsOf("share"), "grossSalary", "part"] as const;
export type NumberField = (typeof NUMBER_FIELDS)[number];
export const DATE_FIELDS = fieldsOf("date");
export const WORD_FIELDS = fieldsOf("word");

/** The column of a field. Of its forms, only those of the table have columns of their own. */
export function columnNameOf({ field, form }: { readonly field: Field; readonly form?: string }): ColumnName {
  const indexWith = (wanted?: string) => RULES.findIndex((rule) => rule.field === field && rule.form === wanted);
  return COLUMN_NAMES[indexWith(form)] ?? COLUMN_NAMES[indexWith(undefined)];
}

export function ruleOfField(field: Field): ColumnRule {
  return COLUMNS[columnNameOf({ field })];
}

export const isAmountField = (field: Field): field is AmountField => ruleOfField(field).kind === "amount";
export const isDateField = (field: Field): field is DateField => ruleOfField(field).kind === "date";
export const isAdvisoryField = (field: Field): field is AdvisoryField => ruleOfField(field).kind === "advisory";

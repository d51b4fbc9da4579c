import { asJson, type Fields } from "@/lib/fields.ts";

export function assumptionsOf(fields: Fields) {
  return {
    basis: fields.text("basis"),
    plans: fields.all("plans"),
    interest: fields.rate("interest"),
    model: fields.text("model"),
    period: fields.number("period") ?? null,
  };
}

export function planOf(fields: Fields): unknown {
  const type = fields.text("type");
  const bands = fields
    .rows("creditAge")
    .filter((row) => fields.optional(`creditAge.${row}`) ?? fields.optional(`creditRate.${row}`));
  const numbers = (...names: string[]) => Object.fromEntries(names.map((name) => [name, fields.number(name)]));
  return asJson({
    name: fields.text("name"),
    type,
    pensionRate: type === "savings" ? undefined : fields.rate("pensionRate"),
    retirementAge: numbers("m", "f"),
    paymentsPerYear: fields.number("paymentsPerYear"),
    // A band with no rate must be refused, and not dropped.
    credits: Object.fromEntries(
      bands.map((row) => [fields.text(`creditAge.${row}`), fields.rate(`creditRate.${row}`) ?? null]),
    ),
    savingsInterest: fields.rate("savingsInterest"),
    conversionRate: fields.rate("conversionRate"),
    disability: { term: fields.text("term"), rate: fields.rate("disabilityRate") },
    spouse: { rate: fields.rate("spouseRate"), method: fields.text("method"), ...numbers("minAge", "lumpSumYears") },
    children: {
      orphanRate: fields.rate("orphanRate"),
      childRate: fields.rate("childRate"),
      ...numbers("endAge", "listedEndAge"),
      ofPensioners: fields.text("ofPensioners"),
    },
    indexation: { rate: fields.rate("indexationRate"), waitingYears: fields.number("waitingYears") },
    coordination: numbers("entryThreshold", "deduction", "upperLimit", "minimum"),
  });
}

export function accountsOf(fields: Fields): unknown {
  const computed = [
    { type: "longevity", yearlyShare: fields.rate("yearlyShare"), tableYear: fields.number("tableYear") },
    { type: "conversion-losses", fromAge: fields.number("fromAge"), pensionShare: fields.rate("pensionShare") },
    {
      type: "risk-fluctuation",
      quantile: fields.rate("quantile"),
      riskContributions: fields.number("riskContributions"),
    },
    { type: "few-pensioners", factor: fields.number("factor") },
  ];
  const fixed = fields.rows("fixedName").map((row) => ({
    type: "fixed",
    name: fields.optional(`fixedName.${row}`),
    amount: fields.number(`fixedAmount.${row}`),
  }));
  return asJson({
    name: fields.optional("name"),
    date: fields.optional("date"),
    assets: fields.number("assets"),
    liabilities: fields.number("liabilities"),
    employerReserve: fields.number("employerReserve"),
    fluctuationReserveTarget: fields.rate("fluctuationReserveTarget"),
    provisions: [
      ...computed
        .filter(({ type }) => fields.isChecked(type))
        .map((rule) => ({ ...rule, name: fields.optional(`${rule.type}Name`) })),
      ...fixed.filter(({ name, amount }) => name !== undefined || amount !== undefined),
    ],
  });
}

/** Only what the user has changed becomes part of the mapping, so that other files' headings are still recognised. */
export function mappingOf(fields: Fields, before: Readonly<Record<string, unknown>>): unknown {
  const withEntries = (key: string, entries: (readonly [string, string | undefined])[]) =>
    entries.length === 0 ? before[key] : { ...(before[key] as object), ...Object.fromEntries(entries) };
  const columns = fields
    .rows("heading")
    .filter((row) => fields.text(`readAs.${row}`) !== fields.text(`was.${row}`))
    .map((row) => [fields.text(`heading.${row}`), fields.text(`readAs.${row}`)] as const);
  const wordsOf = (kind: string) =>
    fields
      .rows("word")
      .filter((row) => fields.text(`kind.${row}`) === kind)
      .map((row) => [fields.text(`word.${row}`), fields.optional(`meaning.${row}`)] as const);
  return asJson({
    ...before,
    columns: withEntries("columns", columns),
    ...Object.fromEntries(["status", "sex", "married"].map((kind) => [kind, withEntries(kind, wordsOf(kind))])),
    ...Object.fromEntries(["dateOrder", "decimalMark"].map((name) => [name, fields.optional(name)])),
  });
}

export function basisImportOf(fields: Fields): unknown {
  const lines = fields
    .text("meanings")
    .split("\n")
    .filter((line) => line.trim() !== "");
  const meaningOf = (line: string) => [
    line.slice(0, line.lastIndexOf("=")).trim(),
    line.slice(line.lastIndexOf("=") + 1).trim(),
  ];
  return asJson({
    name: fields.text("name"),
    baseYear: fields.number("baseYear"),
    ...Object.fromEntries(["sex", "unit", "years"].map((name) => [name, fields.optional(name)])),
    dependent: fields.isChecked("dependent") || undefined,
    meanings: Object.fromEntries(lines.map(meaningOf)),
  });
}

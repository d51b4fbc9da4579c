import { kindOf, PLAN_KEYS, PROVISION_TYPES, type Setting, type Settings } from "@barwert/core";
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

function declaredValue(fields: Fields, name: string, setting: Setting): unknown {
  switch (setting.kind) {
    case "group":
      return declaredValues(fields, name, setting.keys);
    case "bands": {
      const rows = fields
        .rows(`${name}.age`)
        .filter((row) => fields.optional(`${name}.age.${row}`) ?? fields.optional(`${name}.rate.${row}`));
      // A band with no rate must be refused, and not dropped.
      return Object.fromEntries(
        rows.map((row) => [fields.text(`${name}.age.${row}`), fields.rate(`${name}.rate.${row}`) ?? null]),
      );
    }
    case "rate":
      return fields.rate(name);
    case "text":
    case "word":
      return fields.text(name);
    default:
      return fields.number(name);
  }
}

/** What `SettingFields` has sent, as a file would give it. */
function declaredValues(fields: Fields, name: string, keys: Settings): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(keys).map(([key, setting]) => [key, declaredValue(fields, `${name}.${key}`, setting)]),
  );
}

export function planOf(fields: Fields): unknown {
  const plan = declaredValues(fields, "plan", PLAN_KEYS);
  return asJson({ ...plan, pensionRate: plan.type === "savings" ? undefined : plan.pensionRate });
}

export function accountsOf(fields: Fields): unknown {
  const computed = PROVISION_TYPES.filter((type) => fields.isChecked(type)).map((type) => ({
    type,
    name: fields.optional(`${type}Name`),
    ...declaredValues(fields, `provision.${type}`, kindOf(type).keys),
  }));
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
    provisions: [...computed, ...fixed.filter(({ name, amount }) => name !== undefined || amount !== undefined)],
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

import {
  BOOK_KEYS,
  FUND_KEYS,
  kindOf,
  PLAN_KEYS,
  PROVISION_TYPES,
  type ProvisionType,
  refuse,
  type Setting,
  type Settings,
} from "@barwert/core";
import { finding } from "#problems";
import { asJson, type Fields } from "@/lib/fields.ts";
import { unitOf } from "@/lib/typed-number.ts";

export function assumptionsOf(fields: Fields) {
  return {
    basis: fields.text("basis"),
    plans: fields.all("plans"),
    interest: fields.rate("interest"),
    model: fields.text("model"),
    period: fields.number("period") ?? null,
  };
}

/** A lone number is one rate in per cent. Anything else goes on as a pasted table. */
export function tableOf(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const lone = /^(\d+(?:[.,]\d+)?) ?%?$/.exec(text.trim());
  return lone === null ? `${text}\n` : `${lone[1]}%`;
}

function declaredValue(fields: Fields, name: string, setting: Setting): unknown {
  switch (setting.kind) {
    case "group": {
      if (fields.isChecked(`${name}.${setting.instead}`)) return setting.instead;
      const values = declaredValues(fields, name, setting.keys);
      // A choice of words always has a value, which alone is no rule.
      const isBlank = Object.entries(setting.keys).every(
        ([key, { kind, usual }]) => usual === undefined && (kind === "word" || values[key] === undefined),
      );
      return isBlank ? undefined : values;
    }
    case "bands":
    case "conversion": {
      // A pasted heading may start with an empty cell, so the text is not trimmed.
      const table = tableOf(fields.optional(name) && fields.text(name));
      // A blank must not turn into the legal minimum's rates.
      return table ?? (setting.usual === undefined ? undefined : setting.kind === "bands" ? {} : null);
    }
    case "flag":
      return fields.isChecked(name) || undefined;
    case "rate":
      return fields.rate(name);
    case "text":
    case "word":
      return fields.text(name);
    default:
      return fields.isChecked(`${name}.none`) ? null : fields.number(name, unitOf(setting));
  }
}

/** What `SettingFields` has sent, as a file would give it. */
export function declaredValues(fields: Fields, name: string, keys: Settings): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(keys).map(([key, setting]) => [key, declaredValue(fields, `${name}.${key}`, setting)]),
  );
}

export function planOf(fields: Fields): unknown {
  const plan = declaredValues(fields, "plan", PLAN_KEYS);
  return asJson({ ...plan, pensionRate: plan.type === "savings" ? undefined : plan.pensionRate });
}

/** A provision that may repeat has numbered rows, of which a blank one is none. Any other has a box to tick. */
function provisionsOf(fields: Fields, type: ProvisionType): object[] {
  const { keys, repeats } = kindOf(type);
  const ruleAt = (name: string) => ({
    type,
    name: fields.optional(`${name}.name`),
    ...declaredValues(fields, name, keys),
  });
  if (!repeats) return fields.isChecked(`provision.${type}`) ? [ruleAt(`provision.${type}`)] : [];
  const typed = ["name", ...Object.keys(keys).filter((key) => keys[key].kind !== "word")];
  return fields.filledRows(`provision.${type}`, typed).map(ruleAt);
}

export function accountsOf(fields: Fields): unknown {
  const groups = fields.filledRows("accounts.group", ["name", "assets"]).map((name) => ({
    name: fields.optional(`${name}.name`),
    ...declaredValues(fields, name, BOOK_KEYS),
    provisions: JSON.parse(fields.optional(`${name}.provisions`) ?? "null") ?? undefined,
  }));
  const computedFirst = PROVISION_TYPES.toSorted((a, b) => Number(a === "fixed") - Number(b === "fixed"));
  return asJson({
    name: fields.optional("name"),
    date: fields.optional("date"),
    ...declaredValues(fields, "accounts", { ...BOOK_KEYS, ...FUND_KEYS }),
    provisions: computedFirst.flatMap((type) => provisionsOf(fields, type)),
    groups,
  });
}

/** Only what the user has changed becomes part of the mapping, so that other files' headings are still recognised. */
export function mappingOf(fields: Fields): unknown {
  const before: Readonly<Record<string, unknown>> = JSON.parse(fields.text("mapping"));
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
    ...Object.fromEntries(
      ["status", "sex", "married", "sheets"].map((kind) => [kind, withEntries(kind, wordsOf(kind))]),
    ),
    ...Object.fromEntries(["dateOrder", "decimalMark"].map((name) => [name, fields.optional(name)])),
    splitPartlyDisabled: fields.isChecked("splitPartlyDisabled") || undefined,
  });
}

export function basisImportOf(fields: Fields): unknown {
  const rows = fields.filledRows("source", ["name", "sex", "quantity", "part"]);
  if (rows.some((row) => fields.optional(`${row}.name`) === undefined)) refuse(finding("source-unnamed"));
  const byName = (...keys: string[]) =>
    Object.fromEntries(
      rows.map((row) => [
        fields.optional(`${row}.name`),
        keys.flatMap((key) => fields.optional(`${row}.${key}`) ?? []).join(":") || undefined,
      ]),
    );
  return asJson({
    name: fields.text("name"),
    baseYear: fields.number("baseYear"),
    ...Object.fromEntries(["sex", "unit", "years"].map((name) => [name, fields.optional(name)])),
    dependent: fields.isChecked("dependent") || undefined,
    meanings: byName("sex", "quantity"),
    parts: byName("part"),
  });
}

import { BOOK_KEYS, FUND_KEYS, kindOf, PROVISION_TYPES, type ProvisionType } from "@barwert/core";
import { asJson, type Fields } from "@/lib/fields.ts";
import { declaredValues } from "./declared.ts";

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

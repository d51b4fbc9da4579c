import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { asJson, type Fields } from "@/lib/fields.ts";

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

import { asJson, type Fields } from "@/lib/fields.ts";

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

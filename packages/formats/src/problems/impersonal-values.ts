import type { Phrase, TextValue, TextValues } from "@barwert/core";

/** Values that come from the settings, the limits or a file's make-up. Any other is taken to come from a member's row. */
const IMPERSONAL_NAMES = new Set([
  "columnName",
  "date",
  "heading",
  "headerRow",
  "limit",
  "sheet",
  "statuses",
  "what",
  "years",
]);

/** A phrase's text spells out its values, so one personal value costs the whole phrase. One with no key may hold anything. */
function isImpersonalPhrase({ key, values }: Phrase): boolean {
  return key !== "" && Object.entries(values).every(([name, value]) => isImpersonal(name, value));
}

function isImpersonal(name: string, value: TextValue): boolean {
  return IMPERSONAL_NAMES.has(name) && (typeof value !== "object" || [value].flat().every(isImpersonalPhrase));
}

/** No remedy speaks of a row, but a quoted one brings along the values of its message. */
function isQuotedRemedy(value: TextValue): value is Phrase {
  return typeof value === "object" && "key" in value && value.key.endsWith(":remedy");
}

export function impersonalValues(values: TextValues): TextValues {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]): [string, TextValue][] => {
      if (isQuotedRemedy(value)) return [[name, { ...value, values: impersonalValues(value.values) }]];
      return isImpersonal(name, value) ? [[name, value]] : [];
    }),
  );
}

import type { Setting, Settings } from "@barwert/core";
import type { Fields } from "@/lib/fields.ts";
import { unitOf } from "@/lib/typed-number.ts";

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

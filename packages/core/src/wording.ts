import type { Finding, Phrase, TextValue, TextValues } from "./problem.ts";

/** A message of the English catalogue, as the build compiles it. So raising a problem loads no library. */
type Compiled = (values: never) => string;

/** A value as it stands in a message. */
export function spelt(value: TextValue, textOf = (phrase: Phrase) => phrase.text): string {
  if (typeof value !== "object") return String(value);
  return "key" in value ? textOf(value) : value.map(textOf).join(", ");
}

export function keyOfFinding({ code, variant }: Finding): string {
  if (variant === undefined) return code;
  return variant.includes(".") ? variant : `${code}.${variant}`;
}

/** A wording that many codes share, under one of them. Its variant is then the wording's whole key, with the dot. */
export function underCode(code: string, shared: Finding): Finding {
  return { ...shared, code, variant: keyOfFinding(shared) };
}

/** A finding's message or remedy, to stand inside another's. */
export function quoted(finding: Finding, part: "message" | "remedy" = "message"): Phrase {
  const key = finding.values === undefined ? "" : `${keyOfFinding(finding)}:${part}`;
  return { key, values: finding.values ?? {}, text: finding[part] };
}

/** The function that makes a package's findings. A key is a code, or `code.variant`. */
export function findingsFrom<Table extends Record<string, (values: never) => readonly [string, string]>>(table: Table) {
  return <Key extends keyof Table & string>(key: Key, ...[values]: Parameters<Table[Key]>): Finding => {
    const [code, variant] = key.split(".");
    const [message, remedy] = table[key](values as never);
    return { code, ...(variant !== undefined && { variant }), values: (values ?? {}) as TextValues, message, remedy };
  };
}

export function phrasesFrom<Table extends Record<string, Compiled>>(table: Table) {
  return <Key extends keyof Table & string>(key: Key, ...[values]: Parameters<Table[Key]>): Phrase => ({
    key,
    values: (values ?? {}) as TextValues,
    text: table[key](values as never),
  });
}

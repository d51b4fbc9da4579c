import { formatPercent, formatQuantity } from "./swiss-numbers.ts";

// A key of a plan or of a provision is declared once, with these functions. Its type, its default, the check of a file,
// the dashboard's field and its line in a summary all follow from that.

interface Options<Value> {
  /** Stands in where a file leaves the key out. */
  readonly usual?: Value;
  /** With no usual value, a key may be left out unless it is required. */
  readonly isRequired?: true;
  /** Null is the same as leaving the key out. */
  readonly takesNull?: true;
  /** Null is a value of its own: there is no such limit. */
  readonly keepsNull?: true;
}

interface Range {
  readonly least: number;
  readonly greatest: number;
}

/** A rate for each band of ages, by the band's first age. */
export type Bands = Readonly<Record<string, number>>;

/** One rate, or rates by whole age: linear between the ages, and level outside them. */
export type RatesByAge = number | Readonly<Record<string, number>>;

export interface ConversionEntry {
  readonly sex?: "m" | "f";
  readonly bornUntil?: number;
  /** The year of retiring is the birth year plus the whole age. */
  readonly retiringUntil?: number;
  readonly rate: RatesByAge;
}

/** Of a list, the first entry that fits applies. The last has no condition. */
export type ConversionRate = RatesByAge | readonly ConversionEntry[];

export type Setting = Options<unknown> &
  (
    | ({ readonly kind: "rate" | "number" | "whole" | "bands" | "conversion" } & Range)
    | { readonly kind: "francs" | "text" | "flag" }
    | { readonly kind: "word"; readonly words: readonly string[] }
    | { readonly kind: "group"; readonly keys: Settings; readonly instead?: string }
  );

export interface Settings {
  readonly [key: string]: Setting;
}

/** The type of a key's value, and whether a checked object always has it. Only the type checker sees these. */
export interface Holds<Value, IsThere> {
  readonly holds?: { readonly value: Value; readonly isThere: IsThere };
}

type Always = { readonly usual: unknown } | { readonly isRequired: true };
type Declared<Value, Given> = Setting &
  Holds<Given extends { readonly keepsNull: true } ? Value | null : Value, Given extends Always ? true : false>;
type ValueOf<Each> = Each extends Holds<infer Value, unknown> ? Value : never;
type IsThere<Each> = Each extends Holds<unknown, true> ? true : false;

/** The object that a set of keys describes. */
export type Settled<Keys> = {
  readonly [Key in keyof Keys as IsThere<Keys[Key]> extends true ? Key : never]: ValueOf<Keys[Key]>;
} & {
  readonly [Key in keyof Keys as IsThere<Keys[Key]> extends true ? never : Key]?: ValueOf<Keys[Key]>;
} extends infer Both
  ? { [Key in keyof Both]: Both[Key] }
  : never;

/** Each key that holds a value, and is no group, such as `spouse.rate`. */
export type PathOf<Keys> = {
  [Key in keyof Keys & string]: Keys[Key] extends { readonly keys: infer Inner } ? `${Key}.${PathOf<Inner>}` : Key;
}[keyof Keys & string];

type None = Record<never, never>;

const ranged =
  <Value>(kind: "rate" | "number" | "whole" | "bands" | "conversion") =>
  <const Given extends Options<Value> = None>(least: number, greatest: number, options?: Given) =>
    ({ kind, least, greatest, ...options }) as Declared<Value, Given>;

const plain =
  <Value>(kind: "francs" | "text" | "flag") =>
  <const Given extends Options<Value> = None>(options?: Given) =>
    ({ kind, ...options }) as Declared<Value, Given>;

export const rate = ranged<number>("rate");
export const number = ranged<number>("number");
export const whole = ranged<number>("whole");
export const bands = ranged<Bands>("bands");
export const conversion = ranged<ConversionRate>("conversion");
export const flag = plain<boolean>("flag");
export const francs = plain<number>("francs");
export const text = plain<string>("text");

export function word<const Word extends string, const Given extends Options<NoInfer<Word>> = None>(
  words: readonly Word[],
  options?: Given,
) {
  return { kind: "word", words, ...options } as Declared<Word, Given>;
}

/** A nested object. It is always there if any of its keys is. */
export function group<const Keys extends Settings>(keys: Keys) {
  return { kind: "group", keys } as { readonly kind: "group"; readonly keys: Keys } & Holds<
    Settled<Keys>,
    true extends IsThere<Keys[keyof Keys]> ? true : false
  >;
}

/** A nested object, or a word in its place. */
export function groupOr<const Word extends string, const Keys extends Settings>(instead: Word, keys: Keys) {
  return { kind: "group", keys, instead } as {
    readonly kind: "group";
    readonly keys: Keys;
    readonly instead: Word;
  } & Holds<Settled<Keys> | Word, true>;
}

/** A checked object, with the usual value of each key that it leaves out. Groups are merged; any other value is taken whole. */
export function settle<Keys extends Settings>(keys: Keys, given: object = {}): Settled<Keys> {
  const entries = Object.entries(keys).flatMap(([key, setting]) => {
    const stated = Reflect.get(given, key);
    if (stated === null ? setting.keepsNull : setting.kind === "group" && typeof stated === "string")
      return [[key, stated]];
    const value = stated ?? undefined;
    if (setting.kind !== "group") return (value ?? setting.usual) === undefined ? [] : [[key, value ?? setting.usual]];
    const inner = settle(setting.keys, value);
    return value === undefined && Object.keys(inner).length === 0 ? [] : [[key, inner]];
  });
  return Object.fromEntries(entries);
}

export interface SettingAt<Path extends string = string> {
  readonly path: Path;
  readonly setting: Exclude<Setting, { kind: "group" }>;
  readonly value: unknown;
}

/** Every key that is no group, in the order declared, with its value in `object`. */
export function settingsOf<Keys extends Settings>(keys: Keys, object: object = {}): SettingAt<PathOf<Keys>>[] {
  const walk = (level: Settings, values: object, prefix: string): SettingAt[] =>
    Object.entries(level).flatMap(([key, setting]) => {
      const value = Reflect.get(values, key);
      return setting.kind === "group"
        ? walk(setting.keys, Object(value), `${prefix}${key}.`)
        : [{ path: prefix + key, setting, value }];
    });
  return walk(keys, object, "") as SettingAt<PathOf<Keys>>[];
}

function formatByAge(rates: RatesByAge): string {
  if (typeof rates === "number") return formatPercent(rates);
  return Object.entries(rates)
    .map(([age, share]) => `${age}: ${formatPercent(share)}`)
    .join(", ");
}

/** A conversion rate of any form, as a list. */
export function conversionEntries(rule: ConversionRate): readonly ConversionEntry[] {
  return Array.isArray(rule) ? rule : [{ rate: rule as RatesByAge }];
}

export function formatConversion(rule: ConversionRate): string {
  const entries = conversionEntries(rule).map(({ rate: rates, ...conditions }) => {
    const whom = Object.entries(conditions).map(([key, value]) => `${key} ${value}`);
    return (whom.length === 0 ? "" : `[${whom.join(", ")}] `) + formatByAge(rates);
  });
  return entries.join("; ");
}

/** A value in figures, the same in every language. A word stands as it does in a file. */
export function formatSetting({ setting, value }: Omit<SettingAt, "path">): string {
  if (value === null) return "none";
  switch (setting.kind) {
    case "francs":
      return formatQuantity(Number(value));
    case "rate":
    case "bands":
      return formatByAge(value as RatesByAge);
    case "conversion":
      return formatConversion(value as ConversionRate);
    default:
      return String(value);
  }
}

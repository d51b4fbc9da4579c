import { refuse } from "@barwert/core";
import { finding } from "#problems";
import { readingsOf, type Unit } from "./typed-number.ts";

/** A sent form, read field by field. What is blank is undefined; the service judges the rest. */
export class Fields {
  private readonly form: FormData;

  constructor(form: FormData) {
    this.form = form;
  }

  all(name: string): string[] {
    return this.form.getAll(name).map(String);
  }

  text(name: string): string {
    return this.all(name)[0] ?? "";
  }

  optional(name: string): string | undefined {
    return this.text(name).trim() || undefined;
  }

  isChecked(name: string): boolean {
    return this.form.has(name);
  }

  /** The field has judged the spelling already, unless the browser ran no script. */
  number(name: string, unit?: Unit): number | undefined {
    const text = this.optional(name);
    if (text === undefined) return undefined;
    const readings = readingsOf(text, unit);
    return readings.length === 1 ? readings[0] : refuse(finding("number-invalid.typed", { text }));
  }

  /** Entered in per cent. Going through decimal digits makes 1.75 the very same number as 0.0175. */
  rate(name: string): number | undefined {
    const percent = this.number(name, "%");
    return percent === undefined ? undefined : Number((percent / 100).toPrecision(15));
  }

  /** The numbers i for which the form has a field `${prefix}.${i}`. */
  rows(prefix: string): number[] {
    return [...this.form.keys()]
      .filter((name) => name.startsWith(`${prefix}.`))
      .map((name) => Number(name.slice(prefix.length + 1)));
  }

  /** The names `${prefix}.${i}` of the rows in which one of these fields is filled in. */
  filledRows(prefix: string, keys: readonly string[]): string[] {
    const names = [...this.form.keys()].filter((name) => name.startsWith(`${prefix}.`));
    const rows = new Set(names.map((name) => name.slice(0, name.lastIndexOf("."))));
    return [...rows].filter((row) => keys.some((key) => this.optional(`${row}.${key}`) !== undefined));
  }
}

/** Without the keys whose value is undefined, at any depth, as if it had been written as JSON. */
export function asJson(value: object): unknown {
  return JSON.parse(JSON.stringify(value));
}

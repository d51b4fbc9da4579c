import { type Basis, type LifeTable, noticesOfTable } from "@barwert/core";
import { basisNotice, type WordKey, type Words } from "@barwert/report";
import type { ReactNode } from "react";
import type { Plot } from "@/components/charts/lines.tsx";
import { type Choices, NumberInput, Select } from "@/components/fields.tsx";
import { inPercent } from "@/lib/format.ts";
import type { Query } from "@/lib/routes.ts";
import { readingsOf } from "@/lib/typed-number.ts";

export interface Tables {
  readonly bases: Readonly<Record<string, Basis>>;
  readonly lives: Readonly<Record<string, LifeTable>>;
}

/** Asking for an input both gives its value and adds its field to the form, so that the two cannot drift apart. */
export class Inputs {
  readonly fields: ReactNode[] = [];
  readonly notices = new Set<string>();
  readonly t: Words;
  private readonly query: Query;
  private readonly tables: Tables;

  constructor(t: Words, query: Query, tables: Tables) {
    this.t = t;
    this.query = query;
    this.tables = tables;
  }

  /** Kept within its bounds, and shown as it was taken. */
  whole(name: WordKey, usual: number, least: number, greatest: number, hint?: string): number {
    const value = Math.min(greatest, Math.max(least, Math.round(this.given(name) ?? usual)));
    this.fields.push(
      <NumberInput
        key={`${name} ${value}`}
        label={this.t(name)}
        name={name}
        value={value}
        hint={hint}
        isWhole
        allowed={[least, greatest]}
      />,
    );
    return value;
  }

  rate(name: WordKey, usual: number): number {
    const value = (this.given(name) ?? inPercent(usual) ?? 0) / 100;
    this.fields.push(<NumberInput key={name} label={this.t(name)} unit="%" name={name} value={inPercent(value)} />);
    return value;
  }

  choice<Value extends string>(
    name: WordKey,
    values: readonly Value[],
    textOf: (value: Value) => string,
    usual = values[0],
  ): Value {
    const value = values.find((known) => known === this.query[name]) ?? usual;
    const choices: Choices = values.map((known) => [known, textOf(known)]);
    this.fields.push(<Select key={name} label={this.t(name)} name={name} value={value} choices={choices} />);
    return value;
  }

  population(usualBasis: string) {
    const basis = this.tables.bases[this.choice("basis", Object.keys(this.tables.bases), String, usualBasis)];
    if (basis.notice !== undefined) this.notices.add(basisNotice(basis, this.t));
    const sex = this.choice("column.sex", ["m", "f"], (known) => this.t(`sex.${known}`));
    return {
      basis,
      sex,
      birthYear: this.whole("birthYear", 1980, 1900, 2100, this.t("birthYearHint")),
      interest: this.rate("interest", 0.04),
    };
  }

  lifeTable(name: WordKey, usual: string): LifeTable {
    const table = this.tables.lives[this.choice(name, Object.keys(this.tables.lives), String, usual)];
    for (const notice of noticesOfTable(table)) this.notices.add(this.t.phrase(notice));
    return table;
  }

  private given(name: string): number | undefined {
    return readingsOf(this.query[name] ?? "", "%")[0];
  }
}

export interface Calculator {
  readonly source: string;
  /** Asks for its inputs, and returns what computes the plots. That may refuse them, and the form still stands. */
  prepare(inputs: Inputs): () => Plot[];
}

/** One line for each of `lines`, from what was computed at each point. */
export function plotOf<Value>(
  title: string,
  unit: string,
  x: Plot["x"],
  values: readonly (Value | undefined)[],
  lines: Readonly<Record<string, (value: Value) => number | undefined>>,
): Plot {
  return {
    title,
    unit,
    x,
    series: Object.entries(lines).map(([name, pick]) => ({
      name,
      values: values.map((value) => (value === undefined ? undefined : pick(value))),
    })),
  };
}

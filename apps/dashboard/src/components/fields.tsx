import type { ComponentProps, ReactNode } from "react";
import { type Labelled, Labelling } from "./labelling.tsx";

export { NumberInput } from "./number-input.tsx";

export function Input({ label, hint, ...input }: Labelled & ComponentProps<"input">) {
  return <Labelling label={label} hint={hint} control={(ids) => <input {...ids} {...input} />} />;
}

export function TextArea({ label, hint, ...input }: Labelled & ComponentProps<"textarea">) {
  return <Labelling label={label} hint={hint} control={(ids) => <textarea {...ids} {...input} />} />;
}

const MOST_ROWS_SHOWN = 14;

/** Takes rows of rates, typed or pasted from a spreadsheet. */
export function RateTable({ text, ...field }: Labelled & { name: string; text: string }) {
  const rows = Math.min(MOST_ROWS_SHOWN, Math.max(3, text.split("\n").length + 1));
  return <TextArea {...field} defaultValue={text} rows={rows} className="rate-table" wrap="off" spellCheck={false} />;
}

export type Choices = readonly (readonly [value: string, text: string])[];

export function Options({ choices }: { choices: Choices }) {
  return choices.map(([value, text]) => (
    <option key={value} value={value}>
      {text}
    </option>
  ));
}

export function Select({
  label,
  hint,
  name,
  value,
  choices,
}: Labelled & { name: string; value?: string; choices: Choices }) {
  const control = (ids: object) => (
    <select {...ids} name={name} defaultValue={value}>
      <Options choices={choices} />
    </select>
  );
  return <Labelling label={label} hint={hint} control={control} />;
}

export function Checkbox({ label, ...input }: { label: string } & ComponentProps<"input">) {
  return (
    <label className="check">
      <input type="checkbox" {...input} /> {label}
    </label>
  );
}

export function FieldGroup({ legend, children }: { legend?: string; children: ReactNode }) {
  const fields = <div className="fields">{children}</div>;
  if (legend === undefined) return fields;
  return (
    <fieldset>
      <legend>{legend}</legend>
      {fields}
    </fieldset>
  );
}

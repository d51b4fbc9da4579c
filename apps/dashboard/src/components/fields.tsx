import { type ComponentProps, type ReactNode, useId } from "react";

interface Labelled {
  label: string;
  hint?: string;
}

function Labelling({
  label,
  hint,
  control,
}: Labelled & { control: (ids: { id: string; "aria-describedby"?: string }) => ReactNode }) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control({ id, "aria-describedby": hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Input({ label, hint, ...input }: Labelled & ComponentProps<"input">) {
  return <Labelling label={label} hint={hint} control={(ids) => <input {...ids} {...input} />} />;
}

export function TextArea({ label, hint, ...input }: Labelled & ComponentProps<"textarea">) {
  return <Labelling label={label} hint={hint} control={(ids) => <textarea {...ids} {...input} />} />;
}

/** Required unless told. A unit stands in the label, where a screen reader finds it. */
export function NumberInput({
  label,
  unit,
  value,
  isOptional,
  ...input
}: Labelled & { name: string; unit?: string; value?: number; isOptional?: boolean }) {
  return (
    <Input
      type="number"
      step="any"
      label={unit ? `${label} (${unit})` : label}
      defaultValue={value}
      required={!isOptional}
      {...input}
    />
  );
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

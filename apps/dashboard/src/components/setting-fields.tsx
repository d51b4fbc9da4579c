import type { ConversionRate, SettingAt, Settings } from "@barwert/core";
import type { Words } from "@barwert/report";
import { inPercent } from "@/lib/format.ts";
import { rateTableText } from "@/lib/rate-table.ts";
import { unitOf } from "@/lib/typed-number.ts";
import { Checkbox, FieldGroup, Input, NumberInput, RateTable, Select } from "./fields.tsx";
import type { Span } from "./number-input.tsx";

/** Many times the assets of the largest Swiss fund. */
const MOST_FRANCS = 1e12;

interface Props {
  t: Words;
  /** A field's name, such as `plan.spouse.rate`. It is also the key of its label, but for the numbers of repeated rows. */
  name: string;
}

const keyOf = (name: string) => name.replace(/(\.group)?\.\d+/g, "");
const labelOf = ({ t, name }: Props) => t.known(keyOf(name)) ?? name;

function SettingField({ t, name, setting, value, likely }: Props & Omit<SettingAt, "path"> & { likely?: Span }) {
  const field = { name, label: labelOf({ t, name }), hint: t.known(`${keyOf(name)}.hint`) };
  switch (setting.kind) {
    case "text":
      return <Input {...field} defaultValue={value as string} maxLength={100} required />;
    case "flag":
      return <Checkbox name={name} label={field.label} defaultChecked={value === true} />;
    case "word": {
      const choices = setting.words.map(
        (word) => [word, t.known(`${keyOf(name)}.${word}`) ?? t.known(word) ?? word] as const,
      );
      return <Select {...field} value={value as string} choices={choices} />;
    }
    case "bands":
    case "conversion": {
      const hint = [field.hint, t(`${setting.kind}Hint`)].filter(Boolean).join(" ");
      return <RateTable {...field} hint={hint} text={rateTableText(value as ConversionRate | undefined)} />;
    }
  }
  const shown = (value ?? setting.usual) as number | undefined;
  const unit = unitOf(setting);
  const inUnit = (bound: number) => (unit === "%" ? (inPercent(bound) ?? bound) : bound);
  const allowed: Span = "least" in setting ? [inUnit(setting.least), inUnit(setting.greatest)] : [0, MOST_FRANCS];
  return (
    <>
      <NumberInput
        {...field}
        unit={unit}
        value={unit === "%" ? inPercent(shown) : shown}
        isOptional={setting.usual === undefined}
        isWhole={setting.kind === "whole"}
        allowed={allowed}
        likely={likely}
      />
      {setting.keepsNull && (
        <Checkbox name={`${name}.none`} label={labelOf({ t, name: `${name}.none` })} defaultChecked={value === null} />
      )}
    </>
  );
}

/** The fields of declared keys that are no groups. `declaredValues` in the actions reads them back. */
export function SingleFields({
  t,
  name,
  keys,
  values = {},
  likely = {},
}: Props & { keys: Settings; values?: object; likely?: Readonly<Record<string, Span | undefined>> }) {
  return Object.entries(keys).map(
    ([key, setting]) =>
      setting.kind !== "group" && (
        <SettingField
          key={key}
          t={t}
          name={`${name}.${key}`}
          setting={setting}
          value={Reflect.get(values, key)}
          likely={likely[key]}
        />
      ),
  );
}

/** The single fields first, and then a group for each nested object. */
export function SettingFields({ t, name, keys, values }: Props & { keys: Settings; values: object }) {
  return (
    <>
      <FieldGroup>
        <SingleFields t={t} name={name} keys={keys} values={values} />
      </FieldGroup>
      {Object.entries(keys).map(([key, setting]) => {
        if (setting.kind !== "group") return null;
        const [inner, value] = [{ t, name: `${name}.${key}` }, Reflect.get(values, key)];
        const word = `${inner.name}.${setting.instead}`;
        return (
          <FieldGroup key={key} legend={labelOf(inner)}>
            <SingleFields {...inner} keys={setting.keys} values={Object(value)} />
            {setting.instead && (
              <Checkbox name={word} label={labelOf({ t, name: word })} defaultChecked={value === setting.instead} />
            )}
          </FieldGroup>
        );
      })}
    </>
  );
}

import type { Bands, SettingAt, Settings } from "@barwert/core";
import type { Words } from "@barwert/report";
import { inPercent } from "@/lib/format.ts";
import { range } from "@/lib/where-defined.ts";
import { FieldGroup, Input, NumberInput, Select } from "./fields.tsx";

const SPARE_BANDS = 2;

interface Props {
  t: Words;
  /** A field's name, which is also the key of its label, such as `plan.spouse.rate`. */
  name: string;
}

const labelOf = ({ t, name }: Props) => t.known(name) ?? name;

function BandFields({ t, name, bands = {} }: Props & { bands?: Bands }) {
  const rows = Object.entries(bands);
  return (
    <FieldGroup legend={labelOf({ t, name })}>
      {range(0, rows.length + SPARE_BANDS - 1).map((row) => (
        <div key={row} className="pair">
          <NumberInput
            label={t("fromAgeField")}
            name={`${name}.age.${row}`}
            value={rows[row] && Number(rows[row][0])}
            isOptional
          />
          <NumberInput
            label={t("rate")}
            unit="%"
            name={`${name}.rate.${row}`}
            value={inPercent(rows[row]?.[1])}
            isOptional
          />
        </div>
      ))}
    </FieldGroup>
  );
}

function SettingField({ t, name, setting, value }: Props & Omit<SettingAt, "path">) {
  const field = { name, label: labelOf({ t, name }), hint: t.known(`${name}.hint`) };
  if (setting.kind === "text") return <Input {...field} defaultValue={value as string} maxLength={100} required />;
  if (setting.kind === "word")
    return (
      <Select {...field} value={value as string} choices={setting.words.map((word) => [word, t.known(word) ?? word])} />
    );
  const shown = (value ?? setting.usual) as number | undefined;
  const unit = setting.kind === "rate" ? "%" : setting.kind === "francs" ? "CHF" : undefined;
  return (
    <NumberInput
      {...field}
      unit={unit}
      value={unit === "%" ? inPercent(shown) : shown}
      isOptional={setting.usual === undefined}
    />
  );
}

/** The fields of declared keys that take one each. `declaredValues` in the actions reads them back. */
export function SingleFields({ t, name, keys, values = {} }: Props & { keys: Settings; values?: object }) {
  return Object.entries(keys).map(
    ([key, setting]) =>
      setting.kind !== "group" &&
      setting.kind !== "bands" && (
        <SettingField key={key} t={t} name={`${name}.${key}`} setting={setting} value={Reflect.get(values, key)} />
      ),
  );
}

/** The single fields first, and then a group for each nested object and each table. */
export function SettingFields({
  t,
  name,
  keys,
  values = {},
  legend,
}: Props & { keys: Settings; values?: object; legend?: string }) {
  return (
    <>
      <FieldGroup legend={legend}>
        <SingleFields t={t} name={name} keys={keys} values={values} />
      </FieldGroup>
      {Object.entries(keys).map(([key, setting]) => {
        const [inner, value] = [{ t, name: `${name}.${key}` }, Reflect.get(values, key)];
        if (setting.kind === "bands") return <BandFields key={key} {...inner} bands={value} />;
        return (
          setting.kind === "group" && (
            <SettingFields key={key} {...inner} keys={setting.keys} values={value} legend={labelOf(inner)} />
          )
        );
      })}
    </>
  );
}

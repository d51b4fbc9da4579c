import {
  type Accounts,
  BOOK_KEYS,
  FUND_KEYS,
  kindOf,
  PROVISION_TYPES,
  type ProvisionRule,
  type ProvisionType,
  type Settings,
} from "@barwert/core";
import type { Words } from "@barwert/report";
import { Checkbox, FieldGroup, Input } from "@/components/fields.tsx";
import type { Span } from "@/components/number-input.tsx";
import { SingleFields } from "@/components/setting-fields.tsx";
import { TicksWhenTyped } from "./ticks-when-typed.tsx";

/** A spare row must be able to stay blank, so none of its fields has a usual value. */
const withoutUsual = (keys: Settings): Settings =>
  Object.fromEntries(Object.entries(keys).map(([key, setting]) => [key, { ...setting, usual: undefined }]));

/** The rows that there are, and a spare one. */
function NamedRows({
  t,
  name,
  legend,
  keys,
  rows,
}: {
  t: Words;
  name: string;
  legend: string;
  keys: Settings;
  rows: readonly { readonly name?: string; readonly provisions?: readonly ProvisionRule[] }[];
}) {
  return (
    <fieldset className="stack">
      <legend>{legend}</legend>
      {[...rows, undefined].map((values, row) => (
        <FieldGroup key={`${String(row)} ${values?.name}`}>
          <Input label={t("name")} name={`${name}.${row}.name`} defaultValue={values?.name} />
          <SingleFields t={t} name={`${name}.${row}`} keys={withoutUsual(keys)} values={values} />
          {values?.provisions && (
            <input type="hidden" name={`${name}.${row}.provisions`} value={JSON.stringify(values.provisions)} />
          )}
        </FieldGroup>
      ))}
    </fieldset>
  );
}

function ProvisionFields({ t, type, rules }: { t: Words; type: ProvisionType; rules: readonly ProvisionRule[] }) {
  const { keys, repeats } = kindOf(type);
  const name = `provision.${type}`;
  const legend = type === "fixed" ? t("fixedProvisions") : t(`provision.${type}`);
  if (repeats) return <NamedRows t={t} name={name} legend={legend} keys={keys} rows={rules} />;
  return (
    <TicksWhenTyped>
      <FieldGroup legend={legend}>
        <Checkbox label={t("computeIt")} name={name} defaultChecked={rules.length > 0} />
        <input type="hidden" name={`${name}.name`} value={rules[0]?.name ?? ""} />
        <SingleFields t={t} name={name} keys={keys} values={rules[0]} />
      </FieldGroup>
    </TicksWhenTyped>
  );
}

/** Assets seldom halve or double in a year, and no other line of the books outgrows them. */
function likelyBeside(assets: number | undefined): Readonly<Record<string, Span>> {
  if (!assets) return {};
  const below: Span = [0, Math.round(assets / 2)];
  const francs = { liabilities: below, employerReserve: below, employerReserveWaived: below, costs: below };
  return { ...francs, assets: [below[1], Math.round(2 * assets)], netTransfers: [-below[1], below[1]] };
}

export function AccountsFields({
  t,
  accounts,
  knownAssets,
}: {
  t: Words;
  accounts?: Partial<Accounts>;
  knownAssets?: number;
}) {
  const types = PROVISION_TYPES.toSorted((a, b) => Number(kindOf(a).repeats ?? 0) - Number(kindOf(b).repeats ?? 0));
  return (
    <>
      <input type="hidden" name="name" value={accounts?.name ?? ""} />
      <FieldGroup>
        <Input label={t("date")} name="date" type="date" defaultValue={accounts?.date} required />
        <SingleFields
          t={t}
          name="accounts"
          keys={{ ...BOOK_KEYS, ...FUND_KEYS }}
          values={accounts}
          likely={{ ...likelyBeside(knownAssets), credited: [0, 10] }}
        />
      </FieldGroup>
      {types.map((type) => (
        <ProvisionFields
          key={type}
          t={t}
          type={type}
          rules={accounts?.provisions?.filter((rule) => rule.type === type) ?? []}
        />
      ))}
      <NamedRows
        t={t}
        name="accounts.group"
        legend={t("groupAccounts")}
        keys={BOOK_KEYS}
        rows={accounts?.groups ?? []}
      />
    </>
  );
}

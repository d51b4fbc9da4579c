import type { Accounts } from "@barwert/core";
import { kindOf, PROVISION_TYPES } from "@barwert/core";
import type { WordKey, Words } from "@barwert/report";
import { Checkbox, FieldGroup, Input, NumberInput } from "@/components/fields.tsx";
import { SingleFields } from "@/components/setting-fields.tsx";
import { inPercent } from "@/lib/format.ts";
import { range } from "@/lib/where-defined.ts";

const SPARE_ROWS = 1;

export function AccountsFields({ t, accounts }: { t: Words; accounts: Accounts | null }) {
  const provisions = accounts?.provisions ?? [];
  const fixed = provisions.filter((rule) => rule.type === "fixed");
  const optional = (name: WordKey, value: number | undefined, unit?: string) => (
    <NumberInput label={t(name)} unit={unit} name={name} value={value} isOptional />
  );
  return (
    <>
      <input type="hidden" name="name" value={accounts?.name ?? ""} />
      <FieldGroup>
        <Input label={t("date")} name="date" type="date" defaultValue={accounts?.date} required />
        <NumberInput label={t("assets")} unit="CHF" name="assets" value={accounts?.assets} />
        {optional("liabilities", accounts?.liabilities, "CHF")}
        {optional("employerReserve", accounts?.employerReserve, "CHF")}
        <NumberInput
          label={t("fluctuationTarget")}
          unit="%"
          name="fluctuationReserveTarget"
          value={inPercent(accounts?.fluctuationReserveTarget)}
          isOptional
        />
      </FieldGroup>
      {PROVISION_TYPES.filter((type) => type !== "fixed").map((type) => {
        const rule = provisions.find((known) => known.type === type);
        return (
          <FieldGroup key={type} legend={t(`provision.${type}`)}>
            <Checkbox label={t("computeIt")} name={type} defaultChecked={rule !== undefined} />
            <input type="hidden" name={`${type}Name`} value={rule?.name ?? ""} />
            <SingleFields t={t} name={`provision.${type}`} keys={kindOf(type).keys} values={rule} />
          </FieldGroup>
        );
      })}
      {range(0, fixed.length + SPARE_ROWS - 1).map((row) => (
        <FieldGroup key={`${row} ${fixed[row]?.name}`} legend={row === 0 ? t("fixedProvisions") : undefined}>
          <Input label={t("name")} name={`fixedName.${row}`} defaultValue={fixed[row]?.name} />
          <NumberInput
            label={t("amount")}
            unit="CHF"
            name={`fixedAmount.${row}`}
            value={fixed[row]?.amount}
            isOptional
          />
        </FieldGroup>
      ))}
    </>
  );
}

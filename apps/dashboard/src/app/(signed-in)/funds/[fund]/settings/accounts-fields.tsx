import type { Accounts, ProvisionRule } from "@barwert/core";
import type { WordKey, Words } from "@barwert/report";
import type { ReactNode } from "react";
import { Checkbox, FieldGroup, Input, NumberInput } from "@/components/fields.tsx";
import { inPercent } from "@/lib/format.ts";
import { range } from "@/lib/where-defined.ts";

type Computed = Exclude<ProvisionRule["type"], "fixed">;

const SPARE_ROWS = 1;

export function AccountsFields({ t, accounts }: { t: Words; accounts: Accounts | null }) {
  const provisions = accounts?.provisions ?? [];
  const ruleOf = <Type extends Computed>(type: Type) =>
    provisions.find((rule): rule is Extract<ProvisionRule, { type: Type }> => rule.type === type);
  const fixed = provisions.filter((rule) => rule.type === "fixed");
  const optional = (name: WordKey, value: number | undefined, unit?: string) => (
    <NumberInput label={t(name)} unit={unit} name={name} value={value} isOptional />
  );
  const computed = (type: Computed, first: ReactNode, second?: ReactNode) => (
    <FieldGroup legend={t(`provision.${type}`)}>
      <Checkbox label={t("computeIt")} name={type} defaultChecked={ruleOf(type) !== undefined} />
      <input type="hidden" name={`${type}Name`} value={ruleOf(type)?.name ?? ""} />
      {first}
      {second}
    </FieldGroup>
  );
  const [longevity, conversion, risk] = [ruleOf("longevity"), ruleOf("conversion-losses"), ruleOf("risk-fluctuation")];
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
      {computed(
        "longevity",
        optional("yearlyShare", inPercent(longevity?.yearlyShare ?? 0.005), "%"),
        optional("tableYear", longevity?.tableYear),
      )}
      {computed(
        "conversion-losses",
        <NumberInput label={t("fromAgeField")} name="fromAge" value={conversion?.fromAge ?? 55} isOptional />,
        optional("pensionShare", inPercent(conversion?.pensionShare ?? 1), "%"),
      )}
      {computed(
        "risk-fluctuation",
        optional("quantile", inPercent(risk?.quantile ?? 0.975), "%"),
        optional("riskContributions", risk?.riskContributions, "CHF"),
      )}
      {computed("few-pensioners", optional("factor", ruleOf("few-pensioners")?.factor ?? 0.5))}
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

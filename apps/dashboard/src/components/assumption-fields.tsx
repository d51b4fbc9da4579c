import { MODELS } from "@barwert/core";
import type { Words } from "@barwert/report";
import { inPercent } from "@/lib/format.ts";
import type { FundSettings } from "@/lib/session.ts";
import { Checkbox, FieldGroup, NumberInput, Select } from "./fields.tsx";

export function AssumptionFields({
  t,
  settings: { basis, plans, interest, model, period, library },
}: {
  t: Words;
  settings: FundSettings;
}) {
  const isFlat = typeof interest === "number";
  return (
    <>
      <FieldGroup>
        <Select label={t("basis")} name="basis" value={basis} choices={library.bases.map((name) => [name, name])} />
        <NumberInput
          label={t("interest")}
          unit="%"
          name="interest"
          value={isFlat ? inPercent(interest) : undefined}
          isOptional={!isFlat}
          allowed={[-20, 20]}
          likely={[0.25, 5]}
          hint={isFlat ? undefined : t("curveHint", { name: interest.name })}
        />
        <Select
          label={t("model")}
          name="model"
          value={model}
          choices={MODELS.map((name) => [name, t(`scenario.${name}`)])}
        />
        <NumberInput
          label={t("periodYear")}
          name="period"
          value={period ?? undefined}
          isOptional
          isWhole
          allowed={[1900, 2200]}
          hint={t("periodHint")}
        />
      </FieldGroup>
      <FieldGroup legend={t("plans")}>
        {[...new Set([...plans, ...library.plans])].map((name) => (
          <Checkbox key={name} label={name} name="plans" value={name} defaultChecked={plans.includes(name)} />
        ))}
      </FieldGroup>
    </>
  );
}

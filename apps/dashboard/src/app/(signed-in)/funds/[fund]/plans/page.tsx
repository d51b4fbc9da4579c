import { type Plan, SEXES } from "@barwert/core";
import type { WordKey, Words } from "@barwert/report";
import { savePlan } from "@/actions/settings.ts";
import { Chooser } from "@/components/chooser.tsx";
import { FieldGroup, Input, NumberInput, Select } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { inPercent } from "@/lib/format.ts";
import { speaker, titled } from "@/lib/preferences.ts";
import { type PageProps, queryOf } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";
import { range } from "@/lib/where-defined.ts";

export const generateMetadata = titled("plans");

const SPARE_BANDS = 2;

function PlanFields({ t, plan }: { t: Words; plan: Plan }) {
  const { disability, spouse, children, indexation, coordination = {} } = plan;
  const bands = Object.entries(plan.credits);
  const choices = (...keys: WordKey[]) => keys.map((key) => [key, t(key)] as const);
  const rate = (label: string, name: string, value: number | undefined, more = {}) => (
    <NumberInput label={label} unit="%" name={name} value={inPercent(value)} {...more} />
  );
  const number = (name: WordKey, value: number) => <NumberInput label={t(name)} name={name} value={value} />;
  return (
    <>
      <FieldGroup>
        <Input label={t("name")} name="name" defaultValue={plan.name} maxLength={100} required />
        <Select label={t("kind")} name="type" value={plan.type} choices={choices("savings", "defined-benefit")} />
        {SEXES.map((sex) => (
          <NumberInput
            key={sex}
            label={`${t("referenceAge")}, ${t(`sex.${sex}`)}`}
            name={sex}
            value={plan.retirementAge[sex]}
          />
        ))}
        <NumberInput label={t("payments")} name="paymentsPerYear" value={plan.paymentsPerYear} />
      </FieldGroup>
      <FieldGroup legend={t("status.retired")}>
        {rate(t("savingsInterest"), "savingsInterest", plan.savingsInterest)}
        {rate(t("conversionRate"), "conversionRate", plan.conversionRate)}
        {rate(t("pensionRate"), "pensionRate", plan.type === "savings" ? undefined : plan.pensionRate, {
          isOptional: true,
        })}
      </FieldGroup>
      <FieldGroup legend={t("value.contributions")}>
        {range(0, bands.length + SPARE_BANDS - 1).map((row) => (
          <div key={row} className="pair">
            <NumberInput
              label={t("fromAgeField")}
              name={`creditAge.${row}`}
              value={bands[row] && Number(bands[row][0])}
              isOptional
            />
            {rate(t("rate"), `creditRate.${row}`, bands[row]?.[1], { isOptional: true })}
          </div>
        ))}
      </FieldGroup>
      <FieldGroup legend={t("status.disabled")}>
        <Select label={t("term")} name="term" value={disability.term} choices={choices("lifelong", "temporary")} />
        {rate(t("rate"), "disabilityRate", disability.rate, { isOptional: true, hint: t("disabilityRateHint") })}
      </FieldGroup>
      <FieldGroup legend={t("status.survivor")}>
        {rate(t("rate"), "spouseRate", spouse.rate)}
        <Select label={t("method")} name="method" value={spouse.method} choices={choices("collective", "individual")} />
        {number("minAge", spouse.minAge)}
        {number("lumpSumYears", spouse.lumpSumYears)}
      </FieldGroup>
      <FieldGroup legend={t("value.child")}>
        {rate(t("status.orphan"), "orphanRate", children.orphanRate)}
        {rate(t("status.child"), "childRate", children.childRate)}
        {number("endAge", children.endAge)}
        {number("listedEndAge", children.listedEndAge)}
        <Select
          label={t("ofPensioners")}
          name="ofPensioners"
          value={children.ofPensioners}
          choices={choices("listed", "collective")}
        />
      </FieldGroup>
      <FieldGroup legend={t("indexation")}>
        {rate(t("rate"), "indexationRate", indexation.rate)}
        {number("waitingYears", indexation.waitingYears)}
      </FieldGroup>
      <FieldGroup legend={t("coordination")}>
        {(["entryThreshold", "deduction", "upperLimit", "minimum"] as const).map((key, index) => (
          <NumberInput
            key={key}
            label={t(key)}
            unit="CHF"
            name={key}
            value={coordination[key]}
            isOptional
            hint={index === 0 ? t("coordinationHint") : undefined}
          />
        ))}
      </FieldGroup>
    </>
  );
}

export default async function PlansPage(props: PageProps<"fund">) {
  const [t, session, { fund }, query] = [
    await speaker(),
    await pageSession(),
    await props.params,
    await queryOf(props),
  ];
  const { library, plans } = await session.settings(fund);
  const name = query.name ?? plans[0];
  return (
    <>
      <Chooser t={t} label={t("plans")} names={library.plans} chosen={name} inUse={plans} />
      <Card title={`${t("plan")} ${name}`} hint={t("planNameHint")}>
        <Form key={name} action={savePlan} submit={t("save")} hidden={{ fund, shown: name }}>
          <PlanFields t={t} plan={await session.plan(fund, name)} />
        </Form>
      </Card>
    </>
  );
}

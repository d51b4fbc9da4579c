import {
  CAREER_KEYS,
  type ConversionRate,
  FORECAST_KEYS,
  IAS19_KEYS,
  type Interest,
  type Outlook,
  type PlannedChange,
  type RatioBands,
} from "@barwert/core";
import type { Words } from "@barwert/report";
import { Checkbox, FieldGroup, Input, NumberInput, RateTable, TextArea } from "@/components/fields.tsx";
import { SingleFields } from "@/components/setting-fields.tsx";
import { inPercent } from "@/lib/format.ts";
import { rateTableText } from "@/lib/rate-table.ts";

const lines = (rows: readonly (readonly (string | number)[])[]) => rows.map((cells) => cells.join("\t")).join("\n");
const percentText = (rate: number) => `${inPercent(rate)}%`;

function bandsText(bands: RatioBands = {}): string {
  const sorted = Object.entries(bands).sort(([a], [b]) => Number(a) - Number(b));
  return lines(sorted.map(([from, rate]) => [percentText(Number(from)), percentText(rate)]));
}

function interestText(interest?: Interest): string {
  if (interest === undefined) return "";
  return typeof interest === "number"
    ? percentText(interest)
    : lines(interest.points.map(({ term, rate }) => [term, percentText(rate)]));
}

/** The plan's other keys have no field here, and go along unchanged. */
function ChangeFields({ t, name, change }: { t: Words; name: string; change?: PlannedChange }) {
  const { conversionRate, ...others } = change?.plan ?? {};
  const kept = Object.keys(others).join(", ");
  return (
    <FieldGroup legend={change ? t("forecast.changeFrom", { year: String(change.year) }) : t("outlookPage.newChange")}>
      <Input
        label={t("year")}
        name={`${name}.year`}
        defaultValue={change?.year}
        inputMode="numeric"
        hint={change && t("outlookPage.year.hint")}
      />
      <NumberInput
        label={t("interest")}
        unit="%"
        name={`${name}.interest`}
        value={inPercent(change?.interest)}
        isOptional
      />
      <RateTable
        label={t("conversionRate")}
        hint={[t("conversionHint"), kept && t("outlookPage.otherKeys", { keys: kept })].filter(Boolean).join(" ")}
        name={`${name}.conversionRate`}
        text={rateTableText(conversionRate as ConversionRate | undefined)}
      />
      <TextArea
        label={t("outlookPage.releases")}
        hint={t("outlookPage.releases.hint")}
        name={`${name}.releases`}
        defaultValue={change?.releases?.join("\n")}
        rows={2}
      />
      <input type="hidden" name={`${name}.plan`} value={JSON.stringify(others)} />
    </FieldGroup>
  );
}

export function OutlookFields({ t, outlook }: { t: Words; outlook: Outlook }) {
  const { return: given, headCount, changes = [] } = outlook;
  const byYear = Array.isArray(given) ? given.map(percentText).join("\n") : "";
  const { mean, volatility } =
    typeof given === "object" && "mean" in given
      ? given
      : { mean: typeof given === "number" ? given : undefined, volatility: undefined };
  const declared = { t, name: "outlook", values: outlook };
  return (
    <>
      <Checkbox
        label={t("outlookPage.illustrative")}
        name="outlook.illustrative"
        defaultChecked={outlook.illustrative}
      />
      <FieldGroup legend={t("outlookPage.investments")}>
        <NumberInput label={t("outlook.mean")} unit="%" name="outlook.mean" value={inPercent(mean)} isOptional />
        <NumberInput
          label={t("outlook.volatility")}
          unit="%"
          name="outlook.volatility"
          value={inPercent(volatility)}
          isOptional
        />
        <TextArea
          label={t("outlookPage.returns")}
          hint={t("outlookPage.returns.hint")}
          name="outlook.returns"
          defaultValue={byYear}
          rows={3}
        />
        <RateTable
          label={t("outlook.riskFree")}
          hint={t("outlookPage.riskFree.hint")}
          name="outlook.riskFree"
          text={interestText(outlook.riskFree)}
        />
        <SingleFields {...declared} keys={FORECAST_KEYS} />
      </FieldGroup>
      <FieldGroup legend={t("outlookPage.careers")}>
        <SingleFields {...declared} keys={CAREER_KEYS} />
        <NumberInput
          label={t("outlook.headCount")}
          unit="%"
          name="outlook.headCount"
          value={headCount === "closed" ? undefined : inPercent(headCount)}
          isOptional
        />
        <Checkbox label={t("outlookPage.closed")} name="outlook.closed" defaultChecked={headCount === "closed"} />
      </FieldGroup>
      <FieldGroup legend={t("outlookPage.policy")}>
        {(["crediting", "recovery"] as const).map((key) => (
          <RateTable
            key={key}
            label={t(`outlook.${key}`)}
            hint={t(`outlookPage.${key}.bands`)}
            name={`outlook.${key}`}
            text={bandsText(outlook[key])}
          />
        ))}
      </FieldGroup>
      {[...changes, undefined]
        .map((change, row) => ({ change, name: `outlook.change.${row}` }))
        .map(({ change, name }) => (
          <ChangeFields key={name + JSON.stringify(change)} t={t} name={name} change={change} />
        ))}
      <FieldGroup legend="IAS 19">
        <SingleFields {...declared} keys={IAS19_KEYS} />
      </FieldGroup>
    </>
  );
}

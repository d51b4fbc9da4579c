import { saveAssumptions, saveCurve, saveNightly } from "@/actions/settings.ts";
import { AssumptionFields } from "@/components/assumption-fields.tsx";
import { Checkbox, FieldGroup, Input, NumberInput, Select } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { UploadForm } from "@/components/upload-form.tsx";
import { formatMoment, inPercent } from "@/lib/format.ts";
import { speaker, titled } from "@/lib/preferences.ts";
import type { PageProps } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("settings");

export default async function SettingsPage({ params }: PageProps<"fund">) {
  const [t, session, { fund }] = [await speaker(), await pageSession(), await params];
  const settings = await session.settings(fund);
  const { schedule, nextNight, inbox } = settings;
  const nightHint = [
    nextNight && t("nextNight", { when: formatMoment(nextNight) }),
    inbox && t("inbox", { path: inbox }),
  ]
    .filter(Boolean)
    .join(" ");
  return (
    <div className="cards">
      <Card title={t("assumptions")}>
        <Form action={saveAssumptions} submit={t("save")} hidden={{ fund }}>
          {/* The key empties the rate once a curve has taken its place. */}
          <AssumptionFields key={typeof settings.interest} t={t} settings={settings} />
        </Form>
      </Card>
      <Card title={t("nightlyRun")} hint={nightHint}>
        <Form action={saveNightly} submit={t("save")} hidden={{ fund }}>
          <FieldGroup>
            <Select
              label={t("days")}
              name="days"
              value={schedule.days}
              choices={(["daily", "weekdays", "never"] as const).map((days) => [days, t(days)])}
            />
            <Input label={t("time")} name="time" type="time" defaultValue={schedule.time} required />
            <NumberInput label={t("threshold")} unit="%" name="threshold" value={inPercent(settings.threshold)} />
          </FieldGroup>
          <Checkbox label={t("skipInvalid")} name="skipInvalid" defaultChecked={settings.skipInvalid} />
        </Form>
      </Card>
      <Card title={t("curve")} isWide>
        <UploadForm
          fundId={fund}
          action={saveCurve}
          submit={t("save")}
          formats={t("curveFormats")}
          look="plain"
          isSingle
        />
      </Card>
    </div>
  );
}

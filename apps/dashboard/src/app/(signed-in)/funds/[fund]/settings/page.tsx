import { saveAssumptions, saveCurve, saveNightly } from "@/actions/settings.ts";
import { AssumptionFields } from "@/components/assumption-fields.tsx";
import { Checkbox, FieldGroup, Input, NumberInput } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { ScheduleFields } from "@/components/schedule-fields.tsx";
import { UploadForm } from "@/components/upload-form.tsx";
import { formatMoment, inPercent } from "@/lib/format.ts";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import type { PageProps } from "@/lib/routes.ts";
import { assumptionsIn, nightlyIn, versionOf } from "@/lib/versions.ts";

export const generateMetadata = titled("settings");

export default async function SettingsPage(props: PageProps<"fund">) {
  const { t, session, fund } = await pageContext(props);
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
        <Form
          action={saveAssumptions}
          version={versionOf(assumptionsIn(settings))}
          submit={t("save")}
          hidden={{ fund }}
        >
          <AssumptionFields t={t} settings={settings} />
        </Form>
      </Card>
      <Card title={t("nightlyRun")} hint={nightHint}>
        <Form action={saveNightly} version={versionOf(nightlyIn(settings))} submit={t("save")} hidden={{ fund }}>
          <FieldGroup>
            <ScheduleFields t={t} {...schedule} />
            <NumberInput
              label={t("threshold")}
              unit="%"
              name="threshold"
              value={inPercent(settings.threshold)}
              allowed={[0, 100]}
              likely={[0.5, 50]}
            />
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
        >
          <FieldGroup>
            <Input label={t("curvePart")} hint={t("curvePartHint")} name="part" />
          </FieldGroup>
        </UploadForm>
      </Card>
    </div>
  );
}

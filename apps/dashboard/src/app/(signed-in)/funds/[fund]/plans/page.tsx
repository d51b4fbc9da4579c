import { PLAN_KEYS } from "@barwert/core";
import { savePlan } from "@/actions/settings.ts";
import { Chooser } from "@/components/chooser.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { SettingFields } from "@/components/setting-fields.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { type PageProps, queryOf } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("plans");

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
          <SettingFields t={t} name="plan" keys={PLAN_KEYS} values={await session.plan(fund, name)} />
        </Form>
      </Card>
    </>
  );
}

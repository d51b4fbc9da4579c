import { PLAN_KEYS, planWarnings } from "@barwert/core";
import { savePlan } from "@/actions/settings.ts";
import { Chooser } from "@/components/chooser.tsx";
import { DeleteFromLibrary } from "@/components/delete-forms.tsx";
import { Form } from "@/components/form.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { Problems } from "@/components/problems.tsx";
import { SettingFields } from "@/components/setting-fields.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { fundPath, type PageProps, withQuery } from "@/lib/routes.ts";
import { versionOf } from "@/lib/versions.ts";

export const generateMetadata = titled("plans");

export default async function PlansPage(props: PageProps<"fund">) {
  const { t, session, query, fund } = await pageContext(props);
  const { library, plans } = await session.settings(fund);
  const name = query.name ?? plans[0];
  const plan = await (query.example === undefined
    ? session.plan(fund, name)
    : session.examplePlan(fund, query.example));
  const warnings = planWarnings(plan);
  const isIdle = query.example === undefined && !plans.includes(name);
  return (
    <>
      <Chooser t={t} label={t("plans")} names={library.plans} chosen={name} inUse={plans} />
      {query.example === undefined && <DeleteFromLibrary t={t} fund={fund} kind="plan" name={name} inUse={plans} />}
      <p className="row">
        {t("startFromExample")}
        {library.examplePlans.map((example) => (
          <Link key={example} href={fundPath(fund, `/plans${withQuery({ example })}`)}>
            {t.known(`example.${example}`) ?? example}
          </Link>
        ))}
      </p>
      <Card
        title={`${t("plan")} ${plan.name ?? name}`}
        hint={t(query.example === undefined ? "planNameHint" : "exampleHint")}
      >
        <Notes texts={isIdle ? [t("planNotInUse")] : []} />
        <Form
          key={query.example ?? name}
          action={savePlan}
          version={versionOf(plan)}
          submit={t("save")}
          hidden={{ fund, shown: query.example === undefined ? name : "" }}
        >
          <SettingFields t={t} name="plan" keys={PLAN_KEYS} values={plan} />
        </Form>
        {warnings.length > 0 && <Problems problems={warnings} isWarning />}
      </Card>
    </>
  );
}

import { outlookWith } from "@barwert/core";
import { saveOutlook } from "@/actions/outlook.ts";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { fundPath, type PageProps } from "@/lib/routes.ts";
import { versionOf } from "@/lib/versions.ts";
import { OutlookFields } from "./outlook-fields.tsx";

export const generateMetadata = titled("forecast.assumptions");

export default async function OutlookAssumptionsPage(props: PageProps<"fund">) {
  const { t, session, query, fund } = await pageContext(props);
  const isExample = query.example !== undefined;
  const outlook = isExample ? await session.exampleOutlook(fund) : (await session.settings(fund)).outlook;
  return (
    <Card title={t("forecast.assumptions")} hint={t("outlookPage.formHint")}>
      <div className="row">
        <Link className="button plain" href={fundPath(fund, "/outlook")}>
          {t("outlookPage.back")}
        </Link>
        <Link className="button plain" href="?example=1">
          {t("outlookPage.example")}
        </Link>
      </div>
      <Form
        key={String(isExample)}
        action={saveOutlook}
        version={isExample ? undefined : versionOf(outlook)}
        submit={t("save")}
        hidden={{ fund }}
      >
        <OutlookFields t={t} outlook={outlook ?? outlookWith()} />
      </Form>
    </Card>
  );
}

import { dropDraft, settleDraft } from "@/actions/uploads.ts";
import { Checkbox } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { ProblemGroups, Problems } from "@/components/problems.tsx";
import { LiveRefresh, Progress } from "@/components/progress.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { fundPath, type PageProps } from "@/lib/routes.ts";
import { versionOf } from "@/lib/versions.ts";
import { MappingFields } from "./mapping-fields.tsx";
import { TotalsCard } from "./totals-card.tsx";

export const generateMetadata = titled("upload");

export default async function DraftPage(props: PageProps<"fund" | "draft">) {
  const { t, session, fund, draft } = await pageContext(props);
  const hidden = { fund, draft };
  const { names, date, mapping, check, progress, before } = await session.draft(fund, draft);
  if (check === undefined) {
    return (
      <Card title={names.join(", ")}>
        <LiveRefresh />
        <Progress label={t("checking")} share={progress} />
      </Card>
    );
  }
  const { isAcceptable, rows, invalid, problems, errors, warnings, byStatus } = check;
  const storing = [
    { intent: "value", text: t("acceptAndRun"), look: "primary" },
    { intent: "store", text: t("acceptOnly") },
  ] as const;
  const verdict = [t("rowsValid", { count: rows - invalid }), invalid > 0 && t("rowsInvalid", { count: invalid })];
  return (
    <>
      <div className="row apart">
        <h2>{names.join(", ")}</h2>
        <Form action={dropDraft} submit={t("discard")} hidden={hidden} look="plain" />
      </div>
      <p className={`note ${isAcceptable ? (invalid > 0 ? "warn" : "good") : "error"}`}>
        {isAcceptable ? verdict.filter(Boolean).join(" ") : t("rowsRefused")}
      </p>
      <Form
        action={settleDraft}
        submit={t("checkAgain")}
        look={isAcceptable ? "plain" : "primary"}
        others={isAcceptable ? storing : []}
        hidden={hidden}
        version={versionOf([date, mapping])}
      >
        <div className="cards draft">
          <Card title={t("howRead")} hint={t("mappingHint")}>
            <MappingFields t={t} date={date} check={check} mapping={mapping} />
          </Card>
          <div className="stack">
            {problems.length + errors.length > 0 && (
              <Card title={t("errors")}>
                {problems.length > 0 && <Problems problems={problems} />}
                <ProblemGroups groups={errors} />
                {errors.length > 0 && (
                  <div>
                    <a className="button plain" href={fundPath(fund, `/members/${draft}/invalid-rows`)} download>
                      {t("downloadInvalid")}
                    </a>
                  </div>
                )}
              </Card>
            )}
            {byStatus && <TotalsCard t={t} now={{ date, byStatus }} before={before} />}
            {problems.length === 0 && (
              <Card title={t("warnings")} hint={warnings.length === 0 ? t("noWarnings") : undefined}>
                <ProblemGroups groups={warnings} />
              </Card>
            )}
          </div>
        </div>
        {isAcceptable && invalid > 0 && (
          <Checkbox label={t("skipThese", { count: invalid })} name="skipped" value={invalid} />
        )}
      </Form>
    </>
  );
}

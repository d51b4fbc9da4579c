import { acceptDraft, dropDraft } from "@/actions/runs.ts";
import { Form } from "@/components/form.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { ProblemGroups, Problems } from "@/components/problems.tsx";
import { LiveRefresh, Progress } from "@/components/progress.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import type { PageProps } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";
import { MappingForm } from "./mapping-form.tsx";

export const generateMetadata = titled("upload");

export default async function DraftPage({ params }: PageProps<"fund" | "draft">) {
  const [t, session, hidden] = [await speaker(), await pageSession(), { ...(await params) }];
  const { names, date, mapping, check, progress } = await session.draft(hidden.fund, hidden.draft);
  if (check === undefined) {
    return (
      <Card title={names.join(", ")}>
        <LiveRefresh />
        <Progress label={t("checking")} share={progress} />
      </Card>
    );
  }
  const { isAcceptable, rows, invalid, problems, errors, warnings } = check;
  return (
    <>
      <Card title={names.join(", ")}>
        <p className={`note ${isAcceptable ? "good" : "error"}`}>
          {isAcceptable ? t("rowsValid", { count: rows - invalid }) : t("rowsRefused")}
        </p>
        <Notes texts={isAcceptable && invalid > 0 ? [t("skipped", { count: invalid })] : []} />
        <div className="row">
          {isAcceptable && (
            <Form action={acceptDraft} submit={t("acceptAndRun")} hidden={{ ...hidden, andRun: "yes" }} />
          )}
          {isAcceptable && <Form action={acceptDraft} submit={t("acceptOnly")} hidden={hidden} look="plain" />}
          <Form action={dropDraft} submit={t("discard")} hidden={hidden} look="plain" />
        </div>
      </Card>
      <div className="cards">
        <Card title={t("howRead")} hint={t("mappingHint")}>
          {/* The key gives the fields their new values after each check. */}
          <MappingForm
            key={JSON.stringify(mapping)}
            t={t}
            hidden={hidden}
            date={date}
            check={check}
            mapping={mapping}
          />
        </Card>
        <div className="stack">
          {problems.length + errors.length > 0 && (
            <Card title={t("errors")}>
              {problems.length > 0 && <Problems problems={problems} isOfMembers />}
              <ProblemGroups groups={errors} />
            </Card>
          )}
          {problems.length === 0 && (
            <Card title={t("warnings")} hint={warnings.length === 0 ? t("noWarnings") : undefined}>
              <ProblemGroups groups={warnings} />
            </Card>
          )}
        </div>
      </div>
    </>
  );
}

import type { Words } from "@barwert/report";
import type { Run } from "@barwert/service";
import { renameRun, shareRun } from "@/actions/approval.ts";
import { deleteRun } from "@/actions/deletion.ts";
import { Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { downloadPath } from "@/lib/routes.ts";
import { subjectOf } from "./approval-card.tsx";

/** What an actuary does with a finished run, apart from approving it. */
export function RunCard({ t, run, isValuation }: { t: Words; run: Run; isValuation: boolean }) {
  const hidden = { fund: run.fundId, run: run.id };
  const subject = subjectOf(t, run);
  return (
    <Card title={t("thisRun")}>
      <Form action={renameRun} submit={t("renameRun")} hidden={hidden} look="plain">
        <Input label={t("runName")} name="runName" defaultValue={run.name ?? ""} maxLength={100} />
      </Form>
      {run.status === "done" && run.kind !== "ias19" && (
        <div className="part">
          <p className="muted">{t("confidentialHint")}</p>
          <div className="row">
            {["pdf", "xlsx"].map((format) => (
              <a
                key={format}
                className="button plain"
                href={downloadPath(run, `confidential-report.${format}?language=${t.language}`)}
              >
                {`${t("confidentialCopy")} (${format.toUpperCase()})`}
              </a>
            ))}
          </div>
        </div>
      )}
      {isValuation && !run.isApproved && (
        <div className="part">
          <p className="muted">{t(run.isShared ? "sharedHint" : "unsharedHint")}</p>
          <Form
            action={shareRun}
            submit={t(run.isShared ? "unshareRun" : "shareRun")}
            hidden={{ ...hidden, shared: run.isShared ? "no" : "yes" }}
            look="plain"
            subject={subject}
            isConfirmed={!run.isShared}
          />
        </div>
      )}
      {!run.isApproved && (
        <div className="part">
          <Form
            action={deleteRun}
            submit={t("deleteRun")}
            hidden={hidden}
            look="danger"
            subject={subject}
            isConfirmed
          />
        </div>
      )}
    </Card>
  );
}

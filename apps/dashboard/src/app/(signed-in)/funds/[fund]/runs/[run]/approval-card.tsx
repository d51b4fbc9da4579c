import { formatNumber, formatPercent } from "@barwert/core";
import { approvalLines, runTitle, signatureText, swissDate, type Words } from "@barwert/report";
import type { ApprovalReview, Run } from "@barwert/service";
import { approveRun, withdrawApproval } from "@/actions/approval.ts";
import { Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { DataTable } from "@/components/table.tsx";
import { fundPath, runPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";
import { flagWords } from "@/words/words.ts";

const LONGEST_COMMENT = 1000;

/** As a confirmation names it. */
export const subjectOf = (t: Words, run: Run) => `${run.fund}: ${runTitle(run, t)}, ${swissDate(run.date)}`;

function Replaced({ t, review: { run, replaces } }: { t: Words; review: ApprovalReview }) {
  const year = run.date.slice(0, 4);
  if (replaces === null) return <p>{t("replacesNothing", { year })}</p>;
  const line = (label: string, textOf: (of: Run) => string) => [label, textOf(replaces), textOf(run)];
  return (
    <>
      <p>
        {t("replacesRun", { year })}{" "}
        <Link href={fundPath(run.fundId, `/runs/compare?from=${replaces.id}&to=${run.id}`)}>{t("compare")}</Link>
      </p>
      <DataTable
        label={t("approval")}
        isWrapped
        headings={[
          "",
          <Link key="old" href={runPath(replaces)}>
            {runTitle(replaces, t)}
          </Link>,
          t("thisRun"),
        ]}
        rows={[
          line(t("valuationDate"), ({ date }) => swissDate(date)),
          line(t("coverageRatio"), ({ coverageRatio }) =>
            coverageRatio === null ? "–" : formatPercent(coverageRatio, 1),
          ),
          line(t("reserve"), ({ reserve }) => formatNumber(reserve ?? 0)),
          line(t("members"), ({ members }) => formatNumber(members ?? 0)),
        ]}
      />
    </>
  );
}

function Withdrawal({ t, run }: { t: Words; run: Run }) {
  return (
    <Form
      action={withdrawApproval}
      submit={t(run.isApproved ? "withdrawApproval" : "withdrawProposal")}
      hidden={{ fund: run.fundId, run: run.id }}
      look="danger"
      subject={subjectOf(t, run)}
      isConfirmed
    >
      <Input
        label={t("withdrawalReason")}
        hint={run.isApproved ? t("withdrawalHint") : undefined}
        name="reason"
        maxLength={LONGEST_COMMENT}
        required
      />
    </Form>
  );
}

export async function ApprovalCard({ t, run }: { t: Words; run: Run }) {
  if (run.isApproved)
    return (
      <Card title={t("approval")}>
        {approvalLines(run.approval, t).map((line) => (
          <p key={line}>{line}</p>
        ))}
        <Withdrawal t={t} run={run} />
      </Card>
    );
  const review = await (await pageSession()).reviewApproval(run.fundId, run.id, t.language);
  const { replaces, needsSecondPerson, isOwnProposal } = review;
  const warnings = [...new Set([...run.flags.map((flag) => flagWords(flag, t)), ...review.warnings])];
  return (
    <Card title={t("approval")} hint={needsSecondPerson ? t("secondPersonHint") : undefined}>
      {warnings.length === 0 ? (
        <p>{t("noOpenWarnings")}</p>
      ) : (
        <div className="note warn">
          <b>{t("openWarnings")}</b>
          <ul>
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </div>
      )}
      <Replaced t={t} review={review} />
      {run.proposal && <p className="note busy">{signatureText("proposedBy", run.proposal, t)}</p>}
      {!(needsSecondPerson && isOwnProposal) && (
        <Form
          action={approveRun}
          submit={t(needsSecondPerson && run.proposal === null ? "propose" : "approve")}
          hidden={{ fund: run.fundId, run: run.id, replaces: replaces?.id ?? "" }}
          subject={subjectOf(t, run) + (replaces ? `, ${t("inPlaceOf", { id: String(replaces.id) })}` : "")}
          isConfirmed
        >
          <Input
            label={t("approvalComment")}
            hint={t("approvalCommentHint")}
            name="comment"
            maxLength={LONGEST_COMMENT}
          />
        </Form>
      )}
      {run.proposal && <Withdrawal t={t} run={run} />}
    </Card>
  );
}

import type { Words } from "@barwert/report";
import { actorText, approvalLines, runTitle, swissDate } from "@barwert/report";
import type { Run } from "@barwert/service";
import { Fragment } from "react";
import { cancelRun } from "@/actions/runs.ts";
import { RunBadges } from "@/components/badges.tsx";
import { ExhibitCard } from "@/components/exhibits.tsx";
import { Form } from "@/components/form.tsx";
import { EstimateHeadline, Headline } from "@/components/headline.tsx";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { ProblemGroups } from "@/components/problems.tsx";
import { LiveRefresh, Progress } from "@/components/progress.tsx";
import { ReportLinks } from "@/components/report-links.tsx";
import { formatMoment } from "@/lib/format.ts";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { linePath, type PageProps, runPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";
import { ApprovalCard } from "./approval-card.tsx";
import { Ias19NoteCards } from "./ias19-note.tsx";
import { OpinionCard } from "./opinion-card.tsx";
import { RunCard } from "./run-card.tsx";

export const generateMetadata = titled("run");

interface RunProps {
  t: Words;
  run: Run;
  isActuary: boolean;
}

function Unfinished({ t, run, isActuary }: RunProps) {
  return (
    <Card>
      <LiveRefresh />
      <Progress label={t(`run.${run.status}`)} share={run.progress < 1 ? run.progress : undefined} />
      {isActuary && (
        <Form action={cancelRun} submit={t("cancelRun")} hidden={{ fund: run.fundId, run: run.id }} look="danger" />
      )}
    </Card>
  );
}

async function Done({ t, run, isActuary }: RunProps) {
  const figures = await (await pageSession()).figures(run.fundId, run.id, t.language);
  const isValuation = run.standing !== "estimate" && run.standing !== "old-members";
  const sections = Object.entries(figures.sections).filter(([, { exhibits }]) => exhibits.length > 0);
  return (
    <>
      {figures.estimate ? (
        <EstimateHeadline t={t} estimate={figures.estimate} figures={figures} />
      ) : (
        <Headline t={t} run={run} figures={figures} />
      )}
      <div className="row">
        <ReportLinks t={t} run={run} />
        {run.estimate && (
          <Link className="button plain" href={runPath({ ...run, id: run.estimate.baseRunId })}>
            {t("baseValuation")}
          </Link>
        )}
        {isActuary && !run.estimate && (
          <Link className="button plain" href={runPath(run, "/results")}>
            {t("results")}
          </Link>
        )}
        {isActuary && isValuation && !run.isApproved && (
          <a className="button plain" href="#approval">
            {t("toApproval")}
          </a>
        )}
      </div>
      {!isActuary && run.approval && <p className="muted">{approvalLines(run.approval, t).join(" · ")}</p>}
      <nav className="section-menu" aria-label={t("onThisPage")}>
        {sections.map(([id, { title }]) => (
          <a key={id} href={`#${id}`}>
            {title}
          </a>
        ))}
        {isActuary && <a href="#approval">{t(isValuation ? "approval" : "thisRun")}</a>}
      </nav>
      {sections.map(([id, { title, exhibits }]) => (
        <Fragment key={id}>
          <h2 id={id} className="section">
            {title}
          </h2>
          <div className="cards">
            {exhibits.map((exhibit) => (
              <ExhibitCard
                key={exhibit.title}
                t={t}
                exhibit={exhibit}
                pathOfLine={run.previousRunId === null ? undefined : linePath(run.fundId, run.previousRunId, run.id)}
                isOpen={exhibit === figures.sections.balance.exhibits[0]}
              />
            ))}
          </div>
        </Fragment>
      ))}
      {isActuary && (
        <div id="approval" className="cards">
          {isValuation && <ApprovalCard t={t} run={run} />}
          <RunCard t={t} run={run} isValuation={isValuation} />
        </div>
      )}
      {isValuation && <OpinionCard t={t} run={run} opinion={figures.opinion} isActuary={isActuary} />}
    </>
  );
}

export default async function RunPage(props: PageProps<"fund" | "run">) {
  const { t, session, fund, run: id } = await pageContext(props);
  const run = await session.run(fund, Number(id));
  const shown = { t, run, isActuary: (await session.fund(fund)).role !== "manager" };
  const origin = [
    t(`kind.${run.kind}`),
    run.memberFile?.name,
    t("startedBy", { who: actorText(run.createdBy, t), when: formatMoment(run.createdAt) }),
  ];
  return (
    <>
      <div className="row apart">
        <div className="row">
          <h2 className="fund-name">{`${runTitle(run, t)} ${t("asAt", { date: swissDate(run.date) })}`}</h2>
          <RunBadges t={t} run={run} />
        </div>
        <small>{origin.filter(Boolean).join(" · ")}</small>
      </div>
      {run.finishedAt === null && <Unfinished {...shown} />}
      {run.status === "done" && (run.kind === "ias19" ? <Ias19NoteCards t={t} run={run} /> : <Done {...shown} />)}
      {run.problems.length > 0 && (
        <Card title={t("whyFailed")}>
          <ProblemGroups groups={run.problems} />
        </Card>
      )}
      {shown.isActuary && run.finishedAt !== null && (run.status !== "done" || run.kind === "ias19") && (
        <RunCard t={t} run={run} isValuation={false} />
      )}
    </>
  );
}

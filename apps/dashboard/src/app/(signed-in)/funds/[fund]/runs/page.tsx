import { formatNumber, formatPercent } from "@barwert/core";
import type { Words } from "@barwert/report";
import { estimateSources, runTitle, swissDate } from "@barwert/report";
import type { Run } from "@barwert/service";
import QueryForm from "next/form";
import { startRun } from "@/actions/runs.ts";
import { AssumptionFields } from "@/components/assumption-fields.tsx";
import { RunBadges } from "@/components/badges.tsx";
import { type Choices, FieldGroup, Input, Select } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card, Pager } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { MemberFileSelect } from "@/components/member-file-select.tsx";
import { LiveRefresh } from "@/components/progress.tsx";
import { DataTable } from "@/components/table.tsx";
import { formatMoment } from "@/lib/format.ts";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { fundPath, offsetOf, type PageProps, runPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";
import { NotValued } from "../not-valued.tsx";

export const generateMetadata = titled("runs");

const PAGE = 25;
const RUNS_TO_CHOOSE_FROM = 500;

function assumptionsText(t: Words, { assumptions }: Run): string {
  if (assumptions === null) return "";
  const { interest, basis, period, model, plans } = assumptions;
  return [
    typeof interest === "number" ? formatPercent(interest) : `${t("curve")} ${interest}`,
    basis,
    period !== null && `${t("scenario.period")} ${period}`,
    t(`scenario.${model}`),
    plans.filter(Boolean).join(", "),
  ]
    .filter(Boolean)
    .join(" · ");
}

function runRow(t: Words, run: Run) {
  const { estimate, coverageRatio: ratio } = run;
  return [
    <Link key="link" href={runPath(run)}>
      {runTitle(run, t).replace(" ", "\u00a0")}
    </Link>,
    swissDate(run.date),
    <RunBadges key="badges" t={t} run={run} />,
    <small key="assumptions">
      {assumptionsText(t, run)}
      {estimate && <span className="line">{estimateSources(estimate, t)}</span>}
    </small>,
    <small key="created">
      {formatMoment(run.createdAt)}
      <span className="line">{t(`kind.${run.kind}`)}</span>
    </small>,
    run.members !== null && formatNumber(run.members),
    run.reserve !== null && formatNumber(run.reserve),
    ratio !== null && (
      <b
        key="ratio"
        className={ratio < 1 ? "bad" : undefined}
      >{`${estimate ? "≈\u00a0" : ""}${formatPercent(ratio, 1)}`}</b>
    ),
  ];
}

async function ActuaryForms({ t, fund }: { t: Words; fund: string }) {
  const session = await pageSession();
  const files = await session.memberFiles(fund);
  const done = (await session.runs(fund, 0, RUNS_TO_CHOOSE_FROM)).filter(
    ({ status, estimate, kind }) => status === "done" && !estimate && kind !== "ias19",
  );
  const runs: Choices = done.map((run) => [
    String(run.id),
    `${runTitle(run, t)} · ${swissDate(run.date)} · ${t(`badge.${run.standing}`)}`,
  ]);
  return (
    <div className="cards">
      {files.length > 0 && (
        <Card title={t("startRun")} hint={t("scenarioHint")}>
          <Form action={startRun} submit={t("startRun")} hidden={{ fund }}>
            <FieldGroup>
              <MemberFileSelect t={t} files={files} />
              <Input label={t("valuationDate")} hint={t("dateHint")} name="date" type="date" />
              <Input label={t("runName")} name="runName" maxLength={100} />
            </FieldGroup>
            <AssumptionFields t={t} settings={await session.settings(fund)} />
          </Form>
        </Card>
      )}
      {runs.length > 1 && (
        <Card title={t("compareRuns")}>
          <QueryForm action={fundPath(fund, "/runs/compare")} prefetch={false} className="stack">
            <Select label={t("firstRun")} name="from" value={runs[1][0]} choices={runs} />
            <Select label={t("secondRun")} name="to" value={runs[0][0]} choices={runs} />
            <div>
              <button type="submit">{t("compare")}</button>
            </div>
          </QueryForm>
        </Card>
      )}
    </div>
  );
}

export default async function RunsPage(props: PageProps<"fund">) {
  const { t, session, query, fund } = await pageContext(props);
  const runs = await session.runs(fund, offsetOf(query), PAGE + 1);
  const headings = [
    t("run"),
    t("valuationDate"),
    t("status"),
    t("assumptions"),
    t("created"),
    t("members"),
    `${t("reserve")}, CHF`,
    t("coverageRatio"),
  ];
  return (
    <>
      {runs.some(({ finishedAt }) => finishedAt === null) && <LiveRefresh />}
      {runs.length === 0 ? (
        <NotValued t={t} fundId={fund} />
      ) : (
        <Card>
          <div className="runs">
            <DataTable
              label={t("runs")}
              headings={headings}
              rows={runs.slice(0, PAGE).map((run) => runRow(t, run))}
              textColumns={5}
            />
          </div>
          <Pager t={t} query={query} offset={offsetOf(query)} size={PAGE} hasMore={runs.length > PAGE} />
        </Card>
      )}
      {(await session.fund(fund)).role !== "manager" && <ActuaryForms t={t} fund={fund} />}
    </>
  );
}

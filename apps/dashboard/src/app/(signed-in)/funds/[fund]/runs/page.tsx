import { formatNumber, formatPercent } from "@barwert/core";
import type { Words } from "@barwert/report";
import { estimateSources, swissDate } from "@barwert/report";
import type { Run } from "@barwert/service";
import QueryForm from "next/form";
import { startRun } from "@/actions/runs.ts";
import { AssumptionFields } from "@/components/assumption-fields.tsx";
import { RunBadges } from "@/components/badges.tsx";
import { type Choices, FieldGroup, Input, Select } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card, Pager } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { LiveRefresh } from "@/components/progress.tsx";
import { DataTable } from "@/components/table.tsx";
import { formatMoment } from "@/lib/format.ts";
import { speaker, titled } from "@/lib/preferences.ts";
import { fundPath, offsetOf, type PageProps, queryOf, runPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";
import { NotValued } from "../not-valued.tsx";

export const generateMetadata = titled("runs");

const PAGE = 25;
const RUNS_TO_CHOOSE_FROM = 500;

function runRow(t: Words, run: Run) {
  return [
    <Link key="link" href={runPath(run)}>{`${t("run")}\u00a0${run.id}`}</Link>,
    swissDate(run.date),
    run.estimate ? `${t("kind.estimate")}. ${estimateSources(run.estimate, t)}` : t(`kind.${run.kind}`),
    <RunBadges key="badges" t={t} run={run} />,
    formatMoment(run.createdAt),
    run.members !== null && formatNumber(run.members),
    run.reserve !== null && formatNumber(run.reserve),
    run.coverageRatio !== null && `${run.estimate ? "≈\u00a0" : ""}${formatPercent(run.coverageRatio, 1)}`,
  ];
}

async function ActuaryForms({ t, fund }: { t: Words; fund: string }) {
  const session = await pageSession();
  const files = await session.memberFiles(fund);
  const done = (await session.runs(fund, 0, RUNS_TO_CHOOSE_FROM)).filter(
    ({ status, estimate, kind }) => status === "done" && !estimate && kind !== "ias19",
  );
  const runs: Choices = done.map(({ id, date, kind }) => [
    String(id),
    `${t("run")} ${id} · ${swissDate(date)} · ${t(`kind.${kind}`)}`,
  ]);
  return (
    <div className="cards">
      {files.length > 0 && (
        <Card title={t("startRun")} hint={t("scenarioHint")}>
          <Form action={startRun} submit={t("startRun")} hidden={{ fund }}>
            <FieldGroup>
              <Select
                label={t("memberFile")}
                name="memberFile"
                choices={files.map(({ id, date, name }) => [String(id), `${swissDate(date)} · ${name}`])}
              />
              <Input label={t("valuationDate")} hint={t("dateHint")} name="date" type="date" />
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
  const [t, session, { fund }, query] = [
    await speaker(),
    await pageSession(),
    await props.params,
    await queryOf(props),
  ];
  const runs = await session.runs(fund, offsetOf(query), PAGE + 1);
  const headings = [
    t("run"),
    t("valuationDate"),
    t("kind"),
    t("status"),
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
          <DataTable
            label={t("runs")}
            headings={headings}
            rows={runs.slice(0, PAGE).map((run) => runRow(t, run))}
            textColumns={5}
          />
          <Pager t={t} query={query} offset={offsetOf(query)} size={PAGE} hasMore={runs.length > PAGE} />
        </Card>
      )}
      {(await session.fund(fund)).role !== "manager" && <ActuaryForms t={t} fund={fund} />}
    </>
  );
}

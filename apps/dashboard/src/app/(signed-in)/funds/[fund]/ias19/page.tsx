import { CAREER_KEYS, FLOW_KEYS, formatNumber, formatPercent, IAS19_KEYS } from "@barwert/core";
import { swissDate, type Words } from "@barwert/report";
import type { Session } from "@barwert/service";
import { startIas19 } from "@/actions/ias19.ts";
import { RunBadges } from "@/components/badges.tsx";
import { Checkbox, type Choices, FieldGroup, Input, NumberInput, Select } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { MemberFileSelect } from "@/components/member-file-select.tsx";
import { LiveRefresh } from "@/components/progress.tsx";
import { SingleFields } from "@/components/setting-fields.tsx";
import { DataTable } from "@/components/table.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { type PageProps, runPath } from "@/lib/routes.ts";
import { NotValued } from "../not-valued.tsx";

export const generateMetadata = titled("kind.ias19");

type Listed = Awaited<ReturnType<Session["ias19Runs"]>>[number];

const { group: _ofTheRun, ...ENTERED_FLOWS } = FLOW_KEYS;

function RunTable({ t, runs }: { t: Words; runs: readonly Listed[] }) {
  const rows = runs.map(({ run, group, discount, dbo, netLiability }) => [
    <Link key="link" href={runPath(run)}>{`${t("run")}\u00a0${run.id}`}</Link>,
    swissDate(run.date),
    group ?? t("ias19.wholeFund"),
    <RunBadges key="badges" t={t} run={run} />,
    typeof discount === "number" ? formatPercent(discount) : discount.name,
    ...[dbo, netLiability].map((amount) => amount !== null && formatNumber(amount)),
  ]);
  const headings = [
    ...[t("run"), t("valuationDate"), t("ias19.group"), t("status"), t("ias19.discount")],
    ...[t("ias19.dbo"), t("ias19.netLiability")].map((name) => `${name}, CHF`),
  ];
  return <DataTable label={t("kind.ias19")} headings={headings} rows={rows} textColumns={4} />;
}

export default async function Ias19Page(props: PageProps<"fund">) {
  const { t, session, fund } = await pageContext(props);
  const [runs, files] = [await session.ias19Runs(fund), await session.memberFiles(fund)];
  if (files.length === 0) return <NotValued t={t} fundId={fund} />;
  const outlook = runs.at(0)?.outlook ?? (await session.settings(fund)).outlook ?? undefined;
  const openings: Choices = runs
    .filter(({ run }) => run.status === "done")
    .map(({ run, group }) => [
      String(run.id),
      `${t("run")} ${run.id} · ${swissDate(run.date)} · ${group ?? t("ias19.wholeFund")}`,
    ]);
  return (
    <>
      {runs.some(({ run }) => run.finishedAt === null) && <LiveRefresh />}
      <Card title={t("ias19.runs")} hint={t("ias19.findingNotStatutory")}>
        {runs.length === 0 ? <p>{t("ias19.noRuns")}</p> : <RunTable t={t} runs={runs} />}
      </Card>
      <Card title={t("ias19.start")} hint={t("ias19.startHint")}>
        <Form action={startIas19} submit={t("ias19.start")} hidden={{ fund }}>
          <FieldGroup>
            <MemberFileSelect t={t} files={files} />
            <NumberInput label={t("ias19.discount")} unit="%" name="discount" />
            <Input label={t("ias19.group")} hint={t("ias19.groupHint")} name="group" maxLength={200} />
          </FieldGroup>
          <FieldGroup legend={t("ias19.assumptions")}>
            <SingleFields t={t} name="outlook" keys={{ ...CAREER_KEYS, ...IAS19_KEYS }} values={outlook} />
            {outlook?.illustrative && <Checkbox name="illustrative" label={t("ias19.isExample")} defaultChecked />}
          </FieldGroup>
          {openings.length > 0 && (
            <FieldGroup legend={t("ias19.yearOptional")}>
              <Select label={t("ias19.openingRun")} name="openingRun" choices={[["", t("none")], ...openings]} />
              <SingleFields t={t} name="flows" keys={ENTERED_FLOWS} />
            </FieldGroup>
          )}
        </Form>
      </Card>
    </>
  );
}

import type { Estimate } from "@barwert/core";
import { type Exhibit, swissDate, type Words } from "@barwert/report";
import type { Run } from "@barwert/service";
import { EstimateStat } from "@/components/estimate.tsx";
import { ExhibitCard, PlotCard } from "@/components/exhibits.tsx";
import { Headline, ReportLinks } from "@/components/headline.tsx";
import { Link } from "@/components/link.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { type PageProps, runPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";
import { Checklist } from "./checklist.tsx";
import { NotValued } from "./not-valued.tsx";

export const generateMetadata = titled("overview");

function History({
  t,
  runs,
  estimate,
  target,
}: {
  t: Words;
  runs: readonly Run[];
  estimate?: Estimate;
  target?: number;
}) {
  const months = (estimate?.months ?? []).filter(({ coverageRatio }) => coverageRatio !== null);
  const axisOf = (dates: readonly string[]) => ({
    name: t("valuationDate"),
    values: dates.map(Date.parse),
    isDate: true,
  });
  const dates = [...new Set([...runs, ...months].map(({ date }) => date))].sort();
  const ratiosOf = (points: readonly { date: string; coverageRatio: number | null }[]) =>
    dates.map((date) => {
      const ratio = points.find((point) => point.date === date)?.coverageRatio;
      return ratio === null || ratio === undefined ? undefined : 100 * ratio;
    });
  const ratios = [
    { name: t("valuations"), values: ratiosOf(runs) },
    ...(months.length > 0 ? [{ name: t("estimate"), values: ratiosOf(months), isDashed: true }] : []),
  ];
  const marks = [
    { name: "100 %", value: 100 },
    ...(target && target > 1 ? [{ name: t("target"), value: 100 * target }] : []),
  ];
  const reserves = [{ name: t("reserve"), values: runs.map(({ reserve }) => (reserve ?? 0) / 1e6) }];
  return (
    <>
      {dates.length > 1 && ratios.some(({ values }) => values.some(Boolean)) && (
        <PlotCard
          t={t}
          decimals={1}
          plot={{
            title: `${t("coverageRatio")} ${t("overTime")}`,
            unit: "%",
            x: axisOf(dates),
            series: ratios,
            marks,
          }}
        />
      )}
      {runs.length > 1 && (
        <PlotCard
          t={t}
          decimals={2}
          plot={{
            title: `${t("reserve")} ${t("overTime")}`,
            unit: t("millions"),
            x: axisOf(runs.map(({ date }) => date)),
            series: reserves,
            scale: "from-zero",
          }}
        />
      )}
    </>
  );
}

export default async function OverviewPage({ params }: PageProps<"fund">) {
  const [t, session, { fund }] = [await speaker(), await pageSession(), await params];
  const { headline: run, before, latest, estimate } = await session.position(fund);
  if (run === undefined) return <NotValued t={t} fundId={fund} />;
  const history = await session.history(fund);
  const figures = await session.figures(fund, run.id, t.language);
  const { balance, change, members, cashFlows, sensitivities } = figures.sections;
  const card = (exhibit: Exhibit | undefined, title = exhibit?.title, isOpen = false) =>
    exhibit?.chart && <ExhibitCard key={title} t={t} exhibit={exhibit} title={title} isOpen={isOpen} isTall={isOpen} />;
  return (
    <>
      <Headline t={t} run={run} before={before} figures={figures}>
        {estimate && <EstimateStat t={t} {...estimate} since={run} />}
      </Headline>
      <div className="row">
        <ReportLinks t={t} run={run} />
        <Link className="button plain" href={runPath(run)}>
          {t("allFigures")}
        </Link>
        {latest && latest.id !== run.id && (
          <Link href={runPath(latest)}>{t("newerValuation", { date: swissDate(latest.date) })}</Link>
        )}
      </div>
      <Checklist t={t} fundId={fund} />
      <div className="cards">
        <History t={t} runs={history.toReversed()} estimate={estimate?.figures} target={figures.balance?.targetRatio} />
        {card(balance.exhibits[0], balance.title, true)}
        {card(change.exhibits[0], `${change.title}: ${change.exhibits[0]?.title}`)}
        {members.exhibits.map((exhibit) => card(exhibit))}
        {card(cashFlows.exhibits[0], `${cashFlows.title}: ${cashFlows.exhibits[0]?.title}`)}
        {card(sensitivities.exhibits[0], `${sensitivities.title}: ${sensitivities.exhibits[0]?.title}`)}
      </div>
    </>
  );
}

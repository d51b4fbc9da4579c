import type { Exhibit, Words } from "@barwert/report";
import type { Run } from "@barwert/service";
import { ExhibitCard, PlotCard } from "@/components/exhibits.tsx";
import { Headline, ReportLinks } from "@/components/headline.tsx";
import { Link } from "@/components/link.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { type PageProps, runPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";
import { NotValued } from "./not-valued.tsx";

export const generateMetadata = titled("overview");

function History({ t, runs, target }: { t: Words; runs: readonly Run[]; target?: number }) {
  if (runs.length < 2) return null;
  const x = { name: t("valuationDate"), values: runs.map(({ date }) => Date.parse(date)), isDate: true };
  const ratios = runs.map(({ coverageRatio }) => (coverageRatio === null ? undefined : 100 * coverageRatio));
  const marks = [
    { name: "100 %", value: 100 },
    ...(target && target > 1 ? [{ name: t("target"), value: 100 * target }] : []),
  ];
  const reserves = [{ name: t("reserve"), values: runs.map(({ reserve }) => (reserve ?? 0) / 1e6) }];
  return (
    <>
      {ratios.some(Boolean) && (
        <PlotCard
          t={t}
          decimals={1}
          plot={{
            title: `${t("coverageRatio")} ${t("overTime")}`,
            unit: "%",
            x,
            series: [{ name: t("coverageRatio"), values: ratios }],
            marks,
          }}
        />
      )}
      <PlotCard
        t={t}
        decimals={2}
        plot={{
          title: `${t("reserve")} ${t("overTime")}`,
          unit: t("millions"),
          x,
          series: reserves,
          scale: "from-zero",
        }}
      />
    </>
  );
}

export default async function OverviewPage({ params }: PageProps<"fund">) {
  const [t, session, { fund }] = [await speaker(), await pageSession(), await params];
  const history = await session.history(fund);
  if (history.length === 0) return <NotValued t={t} fundId={fund} />;
  const [run, before] = history;
  const figures = await session.figures(fund, run.id, t.language);
  const { balance, change, members, cashFlows, sensitivities } = figures.sections;
  const card = (exhibit: Exhibit | undefined, title = exhibit?.title, isOpen = false) =>
    exhibit?.chart && <ExhibitCard key={title} t={t} exhibit={exhibit} title={title} isOpen={isOpen} isTall={isOpen} />;
  return (
    <>
      <Headline t={t} run={run} before={before} figures={figures} />
      <div className="row">
        <ReportLinks t={t} run={run} />
        <Link className="button plain" href={runPath(run)}>
          {t("allFigures")}
        </Link>
      </div>
      <div className="cards">
        <History t={t} runs={history.toReversed()} target={figures.balance?.targetRatio} />
        {card(balance.exhibits[0], balance.title, true)}
        {card(change.exhibits[0], `${change.title}: ${change.exhibits[0]?.title}`)}
        {members.exhibits.map((exhibit) => card(exhibit))}
        {card(cashFlows.exhibits[0], `${cashFlows.title}: ${cashFlows.exhibits[0]?.title}`)}
        {card(sensitivities.exhibits[0], `${sensitivities.title}: ${sensitivities.exhibits[0]?.title}`)}
      </div>
    </>
  );
}

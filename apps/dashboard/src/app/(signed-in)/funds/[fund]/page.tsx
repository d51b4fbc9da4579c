import { type Exhibit, swissDate } from "@barwert/report";
import { EstimateStat } from "@/components/estimate.tsx";
import { ExhibitCard } from "@/components/exhibits.tsx";
import { Headline } from "@/components/headline.tsx";
import { Link } from "@/components/link.tsx";
import { ReportLinks } from "@/components/report-links.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { type PageProps, runPath } from "@/lib/routes.ts";
import { Checklist } from "./checklist.tsx";
import { History } from "./history.tsx";
import { NotValued } from "./not-valued.tsx";

export const generateMetadata = titled("overview");

export default async function OverviewPage(props: PageProps<"fund">) {
  const { t, session, fund } = await pageContext(props);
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

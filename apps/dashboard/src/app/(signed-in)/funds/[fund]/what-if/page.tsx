import { NO_CHANGE } from "@barwert/core";
import { swissDate } from "@barwert/report";
import { Suspense } from "react";
import { Card, Notes } from "@/components/layout.tsx";
import { Problems } from "@/components/problems.tsx";
import { Progress } from "@/components/progress.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { speaker, titled } from "@/lib/preferences.ts";
import { fundPath, type PageProps } from "@/lib/routes.ts";
import { orProblems, pageSession } from "@/lib/session.ts";
import { NotValued } from "../not-valued.tsx";
import { Sliders, type SlidersProps } from "./sliders.tsx";

export const generateMetadata = titled("whatIf");

async function WithAnswer({
  fundId,
  runId,
  owed,
  ...sliders
}: { fundId: string; runId: number; owed: number } & Omit<SlidersProps, "path" | "today">) {
  const [t, session] = [await speaker(), await pageSession()];
  const { value, problems } = await orProblems(() => session.whatIf(fundId, runId, NO_CHANGE));
  if (problems) return <Problems problems={problems} />;
  const isRestated = Math.abs(value.reserve - (value.insured ?? 0) + value.provisions - owed) >= 1;
  return (
    <>
      <Notes texts={isRestated ? [t("whatIfRestated")] : []} />
      <Sliders path={fundPath(fundId, `/what-if/answer?run=${runId}`)} today={value} {...sliders} />
    </>
  );
}

export default async function WhatIfPage(props: PageProps<"fund">) {
  const { t, session, fund } = await pageContext(props);
  const { headline: run } = await session.position(fund);
  if (run === undefined) return <NotValued t={t} fundId={fund} />;
  const { balance, obligations, capital, assumptions, notices } = await session.figures(fund, run.id, t.language);
  const coverage =
    balance && run.coverageRatio !== null
      ? { availableAssets: balance.availableAssets, targetRatio: balance.targetRatio }
      : undefined;
  const start = { date: swissDate(run.date), standing: t(`standing.${run.standing}`) };
  return (
    <>
      <Card title={t("whatIf")} hint={`${t("whatIfStart", start)} ${t("whatIfHint")}`}>
        <Suspense fallback={<Progress label={t("working")} />}>
          <WithAnswer
            owed={obligations ?? capital}
            fundId={fund}
            runId={run.id}
            coverage={coverage}
            interest={typeof assumptions.interest === "number" ? assumptions.interest : undefined}
          />
        </Suspense>
      </Card>
      <Notes texts={notices} />
    </>
  );
}

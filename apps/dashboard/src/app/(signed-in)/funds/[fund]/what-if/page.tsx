import { swissDate } from "@barwert/report";
import { Suspense } from "react";
import { Card, Notes } from "@/components/layout.tsx";
import { Problems } from "@/components/problems.tsx";
import { Progress } from "@/components/progress.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import type { PageProps } from "@/lib/routes.ts";
import { orProblems, pageSession } from "@/lib/session.ts";
import { NotValued } from "../not-valued.tsx";
import { Sliders, type SlidersProps } from "./sliders.tsx";

export const generateMetadata = titled("whatIf");

async function WithSurface({
  fundId,
  runId,
  ...sliders
}: { fundId: string; runId: number } & Omit<SlidersProps, "surface">) {
  const { value, problems } = await orProblems(async () => (await pageSession()).whatIf(fundId, runId));
  return problems ? <Problems problems={problems} /> : <Sliders surface={value} {...sliders} />;
}

export default async function WhatIfPage({ params }: PageProps<"fund">) {
  const [t, session, { fund }] = [await speaker(), await pageSession(), await params];
  const [run] = await session.history(fund);
  if (run === undefined) return <NotValued t={t} fundId={fund} />;
  const { balance, assumptions, notices } = await session.figures(fund, run.id, t.language);
  const coverage = balance && {
    availableAssets: balance.availableAssets,
    provisions: balance.provisions,
    targetRatio: balance.targetRatio,
  };
  return (
    <>
      <Card title={`${t("whatIf")} · ${swissDate(run.date)}`} hint={t("whatIfHint")}>
        <Suspense fallback={<Progress label={t("working")} />}>
          <WithSurface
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

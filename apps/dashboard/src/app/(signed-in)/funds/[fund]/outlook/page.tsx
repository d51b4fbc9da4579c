import { DEFAULT_YEARS } from "@barwert/core";
import type { Run } from "@barwert/service";
import { Suspense } from "react";
import { Empty } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { Problems } from "@/components/problems.tsx";
import { Progress } from "@/components/progress.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { speaker, titled } from "@/lib/preferences.ts";
import { downloadPath, fundPath, type PageProps } from "@/lib/routes.ts";
import { orProblems, pageSession } from "@/lib/session.ts";
import { versionOf } from "@/lib/versions.ts";
import { NotValued } from "../not-valued.tsx";
import { Board } from "./board.tsx";

export const generateMetadata = titled("outlookPage.title");

async function WithAnswer({ run, editPath }: { run: Run; editPath?: string }) {
  const [t, session, { fundId }] = [await speaker(), await pageSession(), run];
  const { value, problems } = await orProblems(() =>
    session.forecastView(fundId, run.id, { years: DEFAULT_YEARS }, t.language),
  );
  const edit = editPath && (
    <Link className="button plain" href={editPath}>
      {t("outlookPage.edit")}
    </Link>
  );
  if (problems) {
    return (
      <>
        <Problems problems={problems} />
        <div>{edit}</div>
      </>
    );
  }
  const saved = (await session.savedMeasures(fundId)).map((set) => ({ ...set, version: versionOf(set.measures) }));
  const paths = { answer: fundPath(fundId, `/outlook/answer?run=${run.id}`), report: downloadPath(run, "forecast") };
  return (
    <Board fundId={fundId} paths={paths} first={value} saved={saved}>
      {edit}
    </Board>
  );
}

export default async function OutlookPage(props: PageProps<"fund">) {
  const { t, session, fund } = await pageContext(props);
  const [{ headline }, { role }] = [await session.position(fund), await session.fund(fund)];
  if (headline === undefined) return <NotValued t={t} fundId={fund} />;
  const editPath = role === "manager" ? undefined : fundPath(fund, "/outlook/assumptions");
  if ((await session.outlook(fund)) === null) {
    return (
      <Empty text={t(editPath ? "outlookPage.empty" : "outlookPage.emptyForManager")}>
        {editPath && (
          <Link className="button primary" href={editPath}>
            {t("outlookPage.enter")}
          </Link>
        )}
      </Empty>
    );
  }
  return (
    <Suspense fallback={<Progress label={t("working")} />}>
      <WithAnswer run={headline} editPath={editPath} />
    </Suspense>
  );
}

import type { Words } from "@barwert/report";
import { Empty } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { fundPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";

/** What to do next in a fund that has no run. */
export async function NotValued({ t, fundId }: { t: Words; fundId: string }) {
  const session = await pageSession();
  if ((await session.fund(fundId)).role === "manager")
    return <Empty text={`${t("noApprovedRuns")}. ${t("noRunsManager")}`} />;
  const hasMembers = (await session.memberFiles(fundId)).length > 0;
  return (
    <Empty text={t("noRuns")}>
      <Link className="button primary" href={fundPath(fundId, hasMembers ? "/runs" : "/members")}>
        {t(hasMembers ? "startRun" : "upload")}
      </Link>
    </Empty>
  );
}

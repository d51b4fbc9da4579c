import type { Words } from "@barwert/report";
import { Empty } from "@/components/layout.tsx";
import { pageSession } from "@/lib/session.ts";
import { Checklist } from "./checklist.tsx";

/** What to do next in a fund that has no run. */
export async function NotValued({ t, fundId }: { t: Words; fundId: string }) {
  const session = await pageSession();
  if ((await session.fund(fundId)).role === "manager")
    return <Empty text={`${t("noApprovedRuns")}. ${t("noRunsManager")}`} />;
  return (
    <>
      <p className="muted">{t("noRuns")}</p>
      <Checklist t={t} fundId={fundId} />
    </>
  );
}

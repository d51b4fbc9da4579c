import type { Words } from "@barwert/report";
import type { LastNight, Run } from "@barwert/service";
import { formatMoment } from "@/lib/format.ts";
import { runPath } from "@/lib/routes.ts";
import { Link } from "./link.tsx";

/** A weekend and a little more. */
const OVERDUE_MS = 3.5 * 86_400_000;

const TONES: Readonly<Record<string, string>> = {
  done: "good",
  unchanged: "good",
  failed: "bad",
  queued: "busy",
  running: "busy",
  "being-written": "warn",
};

export function RunBadges({ t, run }: { t: Words; run: Run }) {
  return (
    <span className="badges">
      <span className={`badge ${TONES[run.status] ?? ""}`}>{t(`run.${run.status}`)}</span>
      {run.isApproved && <span className="badge busy">{t("approved")}</span>}
      {run.standing === "old-members" && <span className="badge bad">{t("standing.old-members")}</span>}
      {run.flags.length > 0 && <span className="badge warn">{t("flagged")}</span>}
    </span>
  );
}

/** A night that worked long ago is no good news. */
export function NightBadge({ t, fundId, night }: { t: Words; fundId: string; night?: LastNight }) {
  if (night === undefined)
    return (
      <span className="badges">
        <span className="badge">{t("night.none")}</span>
      </span>
    );
  const isOverdue = night.status !== "failed" && Date.now() - Date.parse(night.at) > OVERDUE_MS;
  const badge = (
    <span className={`badge ${isOverdue ? "warn" : (TONES[night.status] ?? "")}`}>
      {t(isOverdue ? "night.overdue" : `night.${night.status}`)}
    </span>
  );
  return (
    <span className="badges">
      {night.run === undefined ? badge : <Link href={runPath({ fundId, id: night.run })}>{badge}</Link>}
      {night.isFlagged && <span className="badge warn">{t("flagged")}</span>}
      <small>{formatMoment(night.at)}</small>
    </span>
  );
}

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

const STANDING_TONES = {
  approved: "good",
  draft: "",
  scenario: "",
  estimate: "",
  ias19: "",
  "old-members": "bad",
} as const;

/** Once a run is done, what it may be taken for says more than that it is done. */
export function RunBadges({ t, run }: { t: Words; run: Run }) {
  return (
    <span className="badges">
      {run.status === "done" ? (
        <span className={`badge ${STANDING_TONES[run.standing]}`}>{t(`badge.${run.standing}`)}</span>
      ) : (
        <span className={`badge ${TONES[run.status] ?? ""}`}>{t(`run.${run.status}`)}</span>
      )}
      {run.proposal && <span className="badge busy">{t("badge.proposed")}</span>}
      {run.isShared && <span className="badge busy">{t("badge.shared")}</span>}
      {run.flags.length > 0 && <span className="badge warn">{t("flagged")}</span>}
    </span>
  );
}

/** Nothing, for a fund that is covered. */
export function Underfunded({ t, ratio }: { t: Words; ratio: number | null | undefined }) {
  if (ratio === null || ratio === undefined || ratio >= 1) return null;
  return (
    <span className="badges">
      <span className="badge bad">{t("deficit")}</span>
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

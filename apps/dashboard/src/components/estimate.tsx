import { type Estimate, formatNumber, formatPercent } from "@barwert/core";
import { estimateSources, swissDate, type Words } from "@barwert/report";
import type { Run } from "@barwert/service";
import { signedPoints } from "@/lib/format.ts";
import { runPath } from "@/lib/routes.ts";
import { Underfunded } from "./badges.tsx";
import { Stat } from "./layout.tsx";
import { Link } from "./link.tsx";

/** The last month that has a coverage ratio. Returns come some days after a month's end, so it is often the one before. */
function lastWithRatio({ months, membersDate, netTransfers }: Estimate) {
  const isValued = (date: string) => netTransfers === null && date <= membersDate;
  return months.findLast(({ coverageRatio, date }) => coverageRatio !== null && !isValued(date));
}

/** Drawn apart from any valuation's figure, and never without the dates that it rests on. */
export function EstimateStat({ t, run, figures, since }: { t: Words; run: Run; figures: Estimate; since?: Run }) {
  const { date, coverageRatio: ratio = null } = lastWithRatio(figures) ?? { date: figures.date };
  return (
    <div className="estimate">
      <Stat
        label={`${t("estimate")} ${t("asAt", { date: swissDate(date) })}`}
        value={ratio === null ? "–" : `≈\u00a0${formatPercent(ratio, 1)}`}
        isBad={ratio !== null && ratio < 1}
      >
        <Underfunded t={t} ratio={ratio} />
        {ratio === null && <small>{t("estimateWithoutRatio", { amount: formatNumber(figures.obligations) })}</small>}
        {ratio !== null && since?.coverageRatio && (
          <small>{`${t("points", { points: signedPoints(ratio - since.coverageRatio) })} ${t("since", { date: swissDate(since.date) })}`}</small>
        )}
        <small>
          {estimateSources(figures, t)} <Link href={runPath(run)}>{t("estimateDetails")}</Link>
        </small>
      </Stat>
    </div>
  );
}

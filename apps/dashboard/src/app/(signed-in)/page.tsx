import { formatNumber, formatPercent } from "@barwert/core";
import { swissDate } from "@barwert/report";
import { NightBadge, Underfunded } from "@/components/badges.tsx";
import { EstimateStat } from "@/components/estimate.tsx";
import { Gauge } from "@/components/gauge.tsx";
import { changeSince } from "@/components/headline.tsx";
import { Empty, Stat } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { fundPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("funds");

export default async function FundsPage() {
  const [t, session] = [await speaker(), await pageSession()];
  const funds = await session.funds();
  return (
    <>
      <h1>{t("funds")}</h1>
      {funds.length === 0 && (
        <Empty text={t(session.user.isAdministrator ? "noFunds" : "noFundsGranted")}>
          {session.user.isAdministrator && (
            <Link className="button primary" href="/administration">
              {t("addFund")}
            </Link>
          )}
        </Empty>
      )}
      {funds.map(({ id, name, role, headline, before, estimate, targetRatio, lastNight }) => {
        const ratio = headline?.coverageRatio ?? undefined;
        return (
          <section key={id} className="card fund">
            <div>
              <h2 className="fund-name">
                <Link href={fundPath(id)}>{name}</Link>
              </h2>
              <small>
                {headline
                  ? `${t("asAt", { date: swissDate(headline.date) })} · ${t("members")}: ${formatNumber(headline.members ?? 0)}`
                  : t(role === "manager" ? "noApprovedRuns" : "noRuns")}
              </small>
            </div>
            <Stat
              label={`${t("coverageRatio")}${headline ? ` · ${t(`standing.${headline.standing}`)}` : ""}`}
              value={ratio === undefined ? "–" : formatPercent(ratio, 1)}
              isBad={ratio !== undefined && ratio < 1}
            >
              <Underfunded t={t} ratio={ratio} />
              {ratio !== undefined && <Gauge ratio={ratio} target={targetRatio} />}
              <small>
                {headline && (ratio === undefined ? t("noAssets") : changeSince(t, "coverageRatio", headline, before))}
              </small>
            </Stat>
            {estimate ? <EstimateStat t={t} {...estimate} since={headline} /> : <div />}
            <Stat label={`${t("reserve")}, CHF`} value={headline ? formatNumber(headline.reserve ?? 0) : "–"}>
              <small>{headline && changeSince(t, "reserve", headline, before)}</small>
            </Stat>
            <div className="stat">
              <span className="muted">{t("lastNight")}</span>
              <NightBadge t={t} fundId={id} night={lastNight} />
            </div>
          </section>
        );
      })}
    </>
  );
}

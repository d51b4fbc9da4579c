import { type Estimate, formatNumber, formatPercent } from "@barwert/core";
import type { Words } from "@barwert/report";
import { swissDate } from "@barwert/report";
import type { Run } from "@barwert/service";
import type { ReactNode } from "react";
import { signed, signedPercent, signedPoints } from "@/lib/format.ts";
import type { Figures } from "@/lib/session.ts";
import { flagWords } from "@/words/words.ts";
import { Underfunded } from "./badges.tsx";
import { Gauge } from "./gauge.tsx";
import { Notes, Stat } from "./layout.tsx";

type Measure = "coverageRatio" | "reserve" | "members";

/** Such as "+1.2 points since 31.12.2025". Nothing, if either run lacks the figure. */
export function changeSince(t: Words, measure: Measure, run: Run, before: Run | undefined): string | undefined {
  const [now, then] = [run[measure], before?.[measure]];
  if (now === null || before === undefined || !then) return undefined;
  const change =
    measure === "coverageRatio"
      ? t("points", { points: signedPoints(now - then) })
      : measure === "reserve"
        ? signedPercent(now / then - 1)
        : signed(now - then, formatNumber);
  return `${change} ${t("since", { date: swissDate(before.date) })}`;
}

/** What a reader should learn of a run in five seconds, and what no reader may miss. */
export function Headline({
  t,
  run,
  before,
  figures: { balance: stored, findings, notices },
  children,
}: {
  t: Words;
  run: Run;
  before?: Run;
  figures: Figures;
  /** What stands beside the coverage ratio. */
  children?: ReactNode;
}) {
  const balance = run.coverageRatio === null ? undefined : stored;
  const change = (measure: Measure) => <small>{changeSince(t, measure, run, before)}</small>;
  const isUnderfunded = balance !== undefined && balance.deficit > 0;
  const flags = run.flags.map((flag) => flagWords(flag, t));
  return (
    <>
      <section className="card headline">
        <div className="lead">
          <Stat
            label={`${t("coverageRatio")} ${t("asAt", { date: swissDate(run.date) })} · ${t(`standing.${run.standing}`)}`}
            value={balance ? formatPercent(balance.coverageRatio, 1) : "–"}
            isBad={isUnderfunded}
          >
            <Underfunded t={t} ratio={balance?.coverageRatio} />
            {balance ? change("coverageRatio") : <small>{t("noAssets")}</small>}
          </Stat>
          {balance && <Gauge ratio={balance.coverageRatio} target={balance.targetRatio} targetName={t("target")} />}
          {children}
        </div>
        <div className="stats">
          {balance && (
            <div className="sides">
              <Stat label={`${t("availableAssets")}, CHF`} value={formatNumber(balance.availableAssets)} />
              <Stat label={`${t("obligations")}, CHF`} value={formatNumber(balance.obligations)}>
                <small>{t("ofWhichProvisions", { amount: formatNumber(balance.provisions) })}</small>
              </Stat>
              <Stat
                label={`${t(isUnderfunded ? "deficit" : "surplus")}, CHF`}
                value={formatNumber(Math.abs(balance.availableAssets - balance.obligations))}
                isBad={isUnderfunded}
              />
            </div>
          )}
          <Stat label={`${t("reserve")}, CHF`} value={formatNumber(run.reserve ?? 0)}>
            {change("reserve")}
            {balance && Boolean(run.insured?.members) && (
              <small>{t("insuredApart", { amount: formatNumber(run.insured?.reserve ?? 0) })}</small>
            )}
          </Stat>
          <Stat label={t("members")} value={formatNumber(run.members ?? 0)}>
            {change("members")}
          </Stat>
          <p className={isUnderfunded ? "findings note bad" : "findings"}>
            {balance === stored && findings.slice(1).join(" ")}
          </p>
        </div>
      </section>
      <Notes texts={[...flags, ...notices]} />
    </>
  );
}

/** An estimate's own page. It shows no gauge, so that nobody takes it for a valuation. */
export function EstimateHeadline({ t, estimate, figures }: { t: Words; estimate: Estimate; figures: Figures }) {
  const { date, coverageRatio: ratio } = estimate;
  return (
    <>
      <section className="card estimate">
        <Stat
          label={`${t("estimatedRatio")} ${t("asAt", { date: swissDate(date) })}`}
          value={ratio === null ? "–" : `≈\u00a0${formatPercent(ratio, 1)}`}
          isBad={ratio !== null && ratio < 1}
        >
          <Underfunded t={t} ratio={ratio} />
        </Stat>
        <p>{figures.findings.join(" ")}</p>
      </section>
      <Notes texts={figures.notices} />
    </>
  );
}

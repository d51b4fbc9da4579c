import {
  type Amount,
  type Cell,
  type Explanation,
  factorLines,
  formatFrancs,
  formatPercent,
  type Member,
  type Plan,
  pensionSteps,
  VALUES,
  type Workings,
} from "@barwert/core";
import type { Words } from "@barwert/report";
import { swissDate } from "@barwert/report";
import { Fragment } from "react";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { DataTable } from "@/components/table.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { type PageProps, runPath } from "@/lib/routes.ts";

export const generateMetadata = titled("results");

const factor = (value: number | undefined) => value?.toFixed(8);

function memberRows(t: Words, { member: { id: _id, status, ...fields }, result }: Explanation) {
  const textOf = (field: string, value: string | number | boolean) => {
    if (field === "employment" || field === "part") return formatPercent(Number(value));
    if (typeof value !== "string") return typeof value === "number" ? formatFrancs(value) : t(value ? "yes" : "no");
    if (/sex$/i.test(field)) return t(value === "m" ? "sex.m" : "sex.f");
    return /(Date|Start|End)$/.test(field) ? swissDate(value) : value;
  };
  const labelOf = (field: string) =>
    t.known(`column.${field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}`);
  return [
    [t("status"), t(`status.${status}`)],
    [t("age"), result.age.toFixed(4)],
    ...Object.entries(fields).map(([field, value]) => [labelOf(field), textOf(field, value)]),
  ];
}

interface PartProps {
  t: Words;
  workings: Workings;
  /** Tells the two parts apart, where a woman is valued with two retirement ages. */
  suffix: string;
}

function InsuredPensions({ t, workings, plan, suffix }: PartProps & { plan: Plan }) {
  const rows = pensionSteps(workings, plan).map(({ name, value, isRate }) => [
    t(`pensionStep.${name}`),
    isRate ? formatPercent(value) : formatFrancs(value),
  ]);
  const title = t("insuredBenefits") + suffix;
  return (
    rows.length > 0 && (
      <Card title={title} isWide>
        <DataTable label={title} headings={[]} rows={rows} />
      </Card>
    )
  );
}

function Factors({ t, workings, member, suffix }: PartProps & { member: Member }) {
  const { cells } = workings;
  const cellName = ({ kind, age, spouse }: Cell) =>
    kind === "account"
      ? t("column.savings")
      : kind === "bridging"
        ? `${t("years")} ${age}`
        : `${t("age")} ${age}${spouse ? ` / ${spouse.age}` : ""}`;
  const amountName = (amount: Amount) =>
    t(
      amount === "oldAgePension"
        ? "column.old_age_pension"
        : amount === "pension" && member.status === "active"
          ? "column.disability_pension"
          : `column.${amount}`,
    );
  const lines = factorLines(workings).map(({ value, amount, factors, weighted, francs }) => [
    t(`value.${value}`),
    amountName(amount),
    ...factors.map(factor),
    factor(weighted),
    formatFrancs(francs),
    formatFrancs(weighted * francs),
  ]);
  return (
    <Card title={t("factors") + suffix} hint={t("factorsHint")} isWide>
      <DataTable
        label={t("factors") + suffix}
        headings={["", t("per"), ...cells.map(({ cell }) => cellName(cell)), t("weighted"), t("amount"), "CHF"]}
        rows={[[t("weight"), "", ...cells.map(({ weight }) => weight.toFixed(6)), "", "", ""], ...lines]}
        textColumns={2}
      />
    </Card>
  );
}

function Years({ t, workings: { years }, suffix }: PartProps) {
  return [...new Set(years.map(({ phase }) => phase))].map((phase) => {
    const ofPhase = years.filter((year) => year.phase === phase);
    const title = `${t("yearByYear")}: ${t(`status.${phase}`)}${suffix}`;
    const rows = ofPhase.map(({ age, figures }) => [
      String(age),
      ...Object.entries(figures).map(([name, value]) => value.toFixed(name === "n" || name === "spouse_age" ? 0 : 7)),
    ]);
    return (
      <Card key={phase} title={title} isWide>
        <DataTable label={title} headings={[t("age"), ...Object.keys(ofPhase[0].figures)]} rows={rows} isShort />
        <dl className="symbols" aria-label={t("symbols")}>
          {Object.keys(ofPhase[0].figures).map((symbol) => (
            <div key={symbol}>
              <dt>{symbol}</dt>
              <dd>{t.known(`symbol.${symbol}`)}</dd>
            </div>
          ))}
        </dl>
      </Card>
    );
  });
}

export default async function MemberPage(props: PageProps<"fund" | "run" | "row">) {
  const { t, session, fund, run, row } = await pageContext(props);
  const explanation = await session.explain(fund, Number(run), Number(row));
  const { member, result, second } = explanation;
  const { plans } = (await session.figures(fund, Number(run), t.language)).assumptions;
  const plan = plans.find(({ name }) => name === member.plan) ?? plans[0];
  const parts = [explanation, ...(second ? [second] : [])].map((workings) => ({
    t,
    workings,
    suffix: second
      ? ` · ${t("withRetirementAt", { age: workings.retirementAge, weight: formatPercent(workings.share, 2) })}`
      : "",
  }));
  const values = VALUES.flatMap((value) =>
    result[value] === undefined ? [] : [[t(`value.${value}`), formatFrancs(result[value])]],
  );
  return (
    <>
      <Link href={runPath({ fundId: fund, id: Number(run) }, "/results")}>{`← ${t("results")}`}</Link>
      <div className="cards">
        <Card title={`${t("memberId")} ${member.id}`}>
          <DataTable label={member.id} headings={[]} rows={memberRows(t, explanation)} />
        </Card>
        <Card title={`${t("result")}, CHF`} hint={member.status === "active" ? t("byBenefitNote") : undefined}>
          <DataTable
            label={t("result")}
            headings={[]}
            rows={[...values, [t("reserve"), formatFrancs(result.reserve)]]}
            isTotal={(index) => index === values.length}
          />
        </Card>
        {parts.map((part) => (
          <Fragment key={part.suffix}>
            <InsuredPensions {...part} plan={plan} />
            <Factors {...part} member={member} />
            <Years {...part} />
          </Fragment>
        ))}
      </div>
    </>
  );
}

import { type Amount, type Cell, type Explanation, factorLines, formatFrancs, VALUES } from "@barwert/core";
import type { Words } from "@barwert/report";
import { swissDate } from "@barwert/report";
import { Card } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { DataTable } from "@/components/table.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { type PageProps, runPath } from "@/lib/routes.ts";
import { pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("results");

const factor = (value: number | undefined) => value?.toFixed(8);

function memberRows(t: Words, { member: { id: _id, status, ...fields }, result }: Explanation) {
  const textOf = (field: string, value: string | number | boolean) => {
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

function Factors({ t, explanation }: { t: Words; explanation: Explanation }) {
  const { cells, member } = explanation;
  const cellName = ({ kind, age, spouse }: Cell) =>
    kind === "bridging" ? `${t("years")} ${age}` : `${t("age")} ${age}${spouse ? ` / ${spouse.age}` : ""}`;
  const amountName = (amount: Amount) =>
    t(
      amount === "oldAgePension"
        ? "column.old_age_pension"
        : amount === "pension" && member.status === "active"
          ? "column.disability_pension"
          : `column.${amount}`,
    );
  const lines = factorLines(explanation).map(({ value, amount, factors, weighted, francs }) => [
    t(`value.${value}`),
    amountName(amount),
    ...factors.map(factor),
    factor(weighted),
    formatFrancs(francs),
    formatFrancs(weighted * francs),
  ]);
  return (
    <Card title={t("factors")} hint={t("factorsHint")} isWide>
      <DataTable
        label={t("factors")}
        headings={["", t("per"), ...cells.map(({ cell }) => cellName(cell)), t("weighted"), t("amount"), "CHF"]}
        rows={[[t("weight"), "", ...cells.map(({ weight }) => weight.toFixed(6)), "", "", ""], ...lines]}
        textColumns={2}
      />
    </Card>
  );
}

function Years({ t, explanation: { years } }: { t: Words; explanation: Explanation }) {
  return [...new Set(years.map(({ phase }) => phase))].map((phase) => {
    const ofPhase = years.filter((year) => year.phase === phase);
    const title = `${t("yearByYear")}: ${t(`status.${phase}`)}`;
    const rows = ofPhase.map(({ age, figures }) => [
      String(age),
      ...Object.entries(figures).map(([name, value]) => value.toFixed(name === "n" || name === "spouse_age" ? 0 : 7)),
    ]);
    return (
      <Card key={phase} title={title} isWide>
        <DataTable label={title} headings={[t("age"), ...Object.keys(ofPhase[0].figures)]} rows={rows} isShort />
      </Card>
    );
  });
}

export default async function MemberPage({ params }: PageProps<"fund" | "run" | "row">) {
  const [t, session, { fund, run, row }] = [await speaker(), await pageSession(), await params];
  const explanation = await session.explain(fund, Number(run), Number(row));
  const { member, result } = explanation;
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
        <Card title={`${t("result")}, CHF`}>
          <DataTable
            label={t("result")}
            headings={[]}
            rows={[...values, [t("reserve"), formatFrancs(result.reserve)]]}
            isTotal={(index) => index === values.length}
          />
        </Card>
        <Factors t={t} explanation={explanation} />
        <Years t={t} explanation={explanation} />
      </div>
    </>
  );
}

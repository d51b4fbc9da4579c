import QueryForm from "next/form";
import { notFound, redirect } from "next/navigation";
import { Inputs } from "@/calculators/calculator.tsx";
import { children, indexation, models } from "@/calculators/pension-papers.ts";
import { deferral, survivorship } from "@/calculators/tariff-papers.ts";
import { PlotCard } from "@/components/exhibits.tsx";
import { FieldGroup } from "@/components/fields.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { Tabs } from "@/components/link.tsx";
import { Problems } from "@/components/problems.tsx";
import { speaker, titled } from "@/lib/preferences.ts";
import { type PageProps, queryOf } from "@/lib/routes.ts";
import { orProblems, pageSession } from "@/lib/session.ts";

export const generateMetadata = titled("calculators");

const CALCULATORS = { models, indexation, children, survivorship, deferral };
const NAMES = Object.keys(CALCULATORS) as (keyof typeof CALCULATORS)[];

export default async function CalculatorPage(
  props: Pick<PageProps, "searchParams"> & { params: Promise<{ paper?: string[] }> },
) {
  const [t, session, { paper }] = [await speaker(), await pageSession(), await props.params];
  if (paper === undefined) redirect(`/calculators/${NAMES[0]}`);
  const name = NAMES.find((known) => known === paper.join("/")) ?? notFound();
  const inputs = new Inputs(t, await queryOf(props), await session.shippedTables());
  const { value: plots = [], problems } = await orProblems(CALCULATORS[name].prepare(inputs));
  return (
    <>
      <h1>{t("calculators")}</h1>
      <Tabs label={t("calculators")} tabs={NAMES.map((known) => [`/calculators/${known}`, t(`paper.${known}`)])} />
      <Card title={t(`paper.${name}`)} hint={CALCULATORS[name].source}>
        <QueryForm key={name} action={`/calculators/${name}`} prefetch={false} className="stack">
          <FieldGroup>{inputs.fields}</FieldGroup>
          <div>
            <button type="submit" className="primary">
              {t("calculate")}
            </button>
          </div>
        </QueryForm>
      </Card>
      {problems && <Problems problems={problems} />}
      <div className="cards">
        {plots.map((plot) => (
          <PlotCard key={plot.title} t={t} plot={plot} decimals={4} />
        ))}
      </div>
      <Notes texts={[...inputs.notices]} />
    </>
  );
}

import {
  type Basis,
  basisFigures,
  formatNumber,
  formatPercent,
  GenerationRates,
  type Plan,
  retirementAgeOf,
  SEXES,
} from "@barwert/core";
import type { Words } from "@barwert/report";
import { PlotCard } from "@/components/exhibits.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { DataTable } from "@/components/table.tsx";
import { range, whereDefined } from "@/lib/where-defined.ts";

const AGES_AT_A_GLANCE = [60, 65, 70, 80];

export function BasisPlots({ t, basis, plan, interest }: { t: Words; basis: Basis; plan: Plan; interest: number }) {
  const year = new Date().getFullYear();
  const sexes = SEXES.filter((sex) => basis.rates[sex] !== undefined);
  const tables = Object.values(basis.rates);
  const ages = range(
    Math.min(...tables.map(({ firstAge }) => firstAge)),
    Math.max(...tables.map(({ lastAge }) => lastAge)),
  );
  function plot(
    title: string,
    rateAt: (rates: GenerationRates, age: number) => number,
    scale: "log" | "from-zero",
    shown = ages,
  ) {
    const series = sexes.map((sex) => {
      const rates = new GenerationRates({ basis, period: year }, sex, year);
      return { name: t(`sex.${sex}`), values: whereDefined(shown, (age) => rateAt(rates, age), true) };
    });
    return (
      series.some(({ values }) => values.some(Boolean)) && (
        <PlotCard
          t={t}
          decimals={7}
          plot={{ title, unit: t("probability"), x: { name: t("age"), values: shown }, series, scale }}
        />
      )
    );
  }
  const obstacles = new Set<string>();
  const rows = sexes.flatMap((sex) =>
    AGES_AT_A_GLANCE.map((age) => {
      const [figures] = whereDefined(
        [age],
        () => basisFigures({ basis, sex, interest, birthYear: year - age }, plan, age),
        true,
      );
      const { lifeExpectancy, annuity, neutralConversionRate: rate, obstacle } = figures ?? {};
      if (obstacle !== undefined) obstacles.add(`${t(`sex.${sex}`)}: ${t.phrase(obstacle)}.`);
      return [
        t(`sex.${sex}`),
        age,
        lifeExpectancy && formatNumber(lifeExpectancy, 2),
        annuity && formatNumber(annuity, 3),
        rate && formatPercent(rate, 2),
      ];
    }),
  );
  const glance = `${t("atAGlance", { year })} · ${formatPercent(interest)}`;
  return (
    <>
      {plot(t("deathRatesIn", { year }), (rates, age) => rates.death("q", age), "log")}
      <Card title={glance}>
        <DataTable
          label={glance}
          headings={["", t("age"), t("lifeExpectancy"), t("annuity"), t("neutralRate")]}
          rows={rows}
        />
        <Notes texts={[...obstacles]} />
      </Card>
      {plot(
        t("incidence"),
        (rates, age) => rates.rate("incidence", age),
        "from-zero",
        ages.filter((age) => age < retirementAgeOf(plan, "m")),
      )}
      {plot(t("marriedAtDeath"), (rates, age) => rates.rate("married", age), "from-zero")}
    </>
  );
}

import { endOfMonth, LARGEST_MONTHLY_RETURN, type MonthlyReturn } from "@barwert/core";
import type { Words } from "@barwert/report";
import { Fragment } from "react";
import { saveReturns } from "@/actions/books.ts";
import { FieldGroup, NumberInput } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { inPercent } from "@/lib/format.ts";
import { versionOf } from "@/lib/versions.ts";

const YEARS_SHOWN = 3;

/** The months that are over, of this year and of those that an estimate can reach back to. */
function monthsByYear(now: Date): (readonly [year: number, ends: string[]])[] {
  return Array.from({ length: YEARS_SHOWN }, (_, back) => {
    const year = now.getFullYear() - back;
    return [
      year,
      Array.from({ length: back === 0 ? now.getMonth() : 12 }, (_, month) => endOfMonth(12 * year + month)),
    ] as const;
  }).filter(([, ends]) => ends.length > 0);
}

export function ReturnsCard({ t, fund, returns }: { t: Words; fund: string; returns: readonly MonthlyReturn[] }) {
  const known = new Map(returns.map((month) => [month.date, inPercent(month.return)]));
  const monthName = new Intl.DateTimeFormat(`${t.language}-CH`, { month: "long", year: "numeric", timeZone: "UTC" });
  const field = (date: string) => (
    <Fragment key={date}>
      <input type="hidden" name="month" value={date} />
      <input type="hidden" name={`was.${date}`} value={known.get(date) ?? ""} />
      <NumberInput
        label={monthName.format(new Date(date))}
        unit="%"
        name={`return.${date}`}
        value={known.get(date)}
        isOptional
        allowed={[-100 * LARGEST_MONTHLY_RETURN, 100 * LARGEST_MONTHLY_RETURN]}
        likely={[-10, 10]}
      />
    </Fragment>
  );
  return (
    <Card title={t("monthlyReturns")} hint={t("returnsHint")} isWide>
      <Form action={saveReturns} version={versionOf(returns)} submit={t("save")} hidden={{ fund }}>
        {monthsByYear(new Date()).map(([year, ends], index) => (
          <details key={year} open={index === 0 || ends.some((date) => known.has(date))}>
            <summary>{year}</summary>
            <FieldGroup>{ends.map(field)}</FieldGroup>
          </details>
        ))}
      </Form>
    </Card>
  );
}

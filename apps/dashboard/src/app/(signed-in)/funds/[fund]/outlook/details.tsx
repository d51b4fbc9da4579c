import type { Exhibit } from "@barwert/report";
import { memo, useState } from "react";
import { ExhibitCard } from "@/components/exhibits.tsx";
import { useSpeaker } from "@/components/language.tsx";
import type { View } from "./choice.ts";

function Cards({ exhibits, tall }: { exhibits: readonly Exhibit[]; tall?: Exhibit }) {
  const t = useSpeaker();
  return (
    <div className="cards">
      {exhibits.map((exhibit) => (
        <ExhibitCard key={exhibit.title} t={t} exhibit={exhibit} isTall={exhibit === tall} />
      ))}
    </div>
  );
}

/** Its long tables are rendered only while it is open. */
function Folded({ title, exhibits }: { title: string; exhibits: readonly Exhibit[] }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && <Cards exhibits={exhibits} />}
    </details>
  );
}

/** The assumptions and the further figures of one set of measures. */
export const Details = memo(function Details({ view }: { view: View }) {
  const t = useSpeaker();
  const { coverage, years, indicators, crash, assumptions, ofValuation } = view.exhibits;
  return (
    <div className="stack">
      <Cards exhibits={[assumptions, indicators, crash]} tall={assumptions} />
      <Folded title={t("forecast.byYear")} exhibits={[{ ...coverage, fan: undefined }, ...years]} />
      <Folded title={t("forecast.valuation")} exhibits={ofValuation} />
    </div>
  );
});

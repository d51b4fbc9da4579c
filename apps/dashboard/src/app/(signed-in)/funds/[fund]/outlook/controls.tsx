import { formatPercent, MEASURES, type Measure, type MeasureStarts, type Measures } from "@barwert/core";
import { useSpeaker } from "@/components/language.tsx";
import { Slider } from "@/components/slider.tsx";

/** What a Swiss fund would try, and the step. A range widens to hold a fund's own figure. */
const SLIDERS: Record<Measure, readonly [least: number, greatest: number, step: number]> = {
  mean: [-0.01, 0.07, 0.001],
  volatility: [0, 0.15, 0.0025],
  creditedInterest: [0, 0.05, 0.0005],
  conversionRate: [0.035, 0.075, 0.0005],
  interest: [-0.005, 0.04, 0.0005],
  recovery: [0, 0.08, 0.0025],
};

interface ControlsProps {
  starts: MeasureStarts;
  years: number;
  measures: Measures;
  onChange: (measures: Measures) => void;
}

export function Controls({ starts, years, measures, onChange }: ControlsProps) {
  const t = useSpeaker();
  const fromYear = Math.max(starts.fromYear, measures.fromYear ?? 0);
  const lastYear = Math.max(fromYear, starts.fromYear + years - 1);
  const hints: Partial<Record<Measure, string>> = {
    creditedInterest: t("outlookPage.creditedInterest.hint"),
    conversionRate: t("outlookPage.conversionRate.hint"),
    recovery:
      starts.recoveryBelow === undefined
        ? t("outlookPage.recovery.always")
        : t("outlookPage.recovery.hint", { ratio: formatPercent(starts.recoveryBelow) }),
  };
  const slider = (measure: Measure) => {
    const [start, given] = [starts[measure], measures[measure]];
    if (start === undefined) return null;
    const [least, greatest, step] = SLIDERS[measure];
    const value = given ?? start;
    const varies = starts.varying.includes(measure);
    return (
      <Slider
        key={measure}
        label={t(`outlookPage.${measure}`)}
        text={given === undefined && varies ? t("outlookPage.asAssumed") : formatPercent(value, 2)}
        hint={hints[measure]}
        range={[Math.min(least, start, value), Math.max(greatest, start, value)]}
        step={step}
        value={value}
        onChange={(moved) => onChange({ ...measures, [measure]: moved === start && !varies ? undefined : moved })}
      />
    );
  };
  return (
    <>
      {MEASURES.map(slider)}
      <div className="outlook-from">
        <label>
          {t("outlookPage.fromYear")}
          <select value={fromYear} onChange={({ target }) => onChange({ ...measures, fromYear: Number(target.value) })}>
            {Array.from({ length: lastYear - starts.fromYear + 1 }, (_, after) => starts.fromYear + after).map(
              (year) => (
                <option key={year}>{year}</option>
              ),
            )}
          </select>
        </label>
        <button type="button" onClick={() => onChange({})}>
          {t("reset")}
        </button>
      </div>
    </>
  );
}

import { useId } from "react";

export function Slider({
  label,
  text,
  range: [least, greatest],
  step,
  value,
  hint,
  onChange,
}: {
  label: string;
  text: string;
  range: readonly [number, number];
  step: number;
  value: number;
  hint?: string;
  onChange: (value: number) => void;
}) {
  const id = useId();
  return (
    <div className="field slider">
      <label htmlFor={id}>
        {label} <b aria-hidden>{text}</b>
      </label>
      <input
        id={id}
        type="range"
        min={least}
        max={greatest}
        step={step}
        value={value}
        aria-valuetext={text}
        aria-describedby={hint && `${id}-hint`}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

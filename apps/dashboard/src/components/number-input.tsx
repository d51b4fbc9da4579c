"use client";

import type { Words } from "@barwert/report";
import { useEffect, useRef, useState } from "react";
import { numberText, readingsOf, type Unit } from "@/lib/typed-number.ts";
import { type Labelled, Labelling } from "./labelling.tsx";
import { useSpeaker } from "./language.tsx";

export type Span = readonly [least: number, greatest: number];

interface Props extends Labelled {
  name: string;
  unit?: Unit;
  value?: number;
  isOptional?: boolean;
  isWhole?: boolean;
  /** Anything outside it is refused. */
  allowed?: Span;
  /** Anything outside it must be confirmed. */
  likely?: Span;
}

interface Verdict {
  readonly fault?: string;
  readonly doubt?: string;
}

function verdictOn(text: string, { unit, value, isWhole, allowed, likely }: Props, t: Words): Verdict {
  if (text.trim() === "") return {};
  const shown = (number: number) => [numberText(number, unit), unit].filter(Boolean).join("\u00a0");
  const [typed, other] = readingsOf(text, unit);
  if (typed === undefined)
    return { fault: t("number.invalid", { example: unit === "CHF" ? "350'000.50" : isWhole ? "65" : "1.75" }) };
  if (other !== undefined) return { fault: t("number.ambiguous", { one: shown(typed), other: shown(other) }) };
  // What is stored already must not stand in the way of saving another field.
  if (typed === value) return {};
  if (isWhole && !Number.isInteger(typed)) return { fault: t("number.notWhole") };
  const isOutside = ([least, greatest]: Span) => typed < least || typed > greatest;
  const ends = ([least, greatest]: Span) => ({ least: shown(least), greatest: shown(greatest) });
  if (allowed && isOutside(allowed)) return { fault: t("number.outside", ends(allowed)) };
  return likely && isOutside(likely) ? { doubt: t("number.unlikely", { value: shown(typed), ...ends(likely) }) } : {};
}

/** It takes Swiss spellings, and shows how it read them. Required unless told. The unit stands in the label, where a screen reader finds it. */
export function NumberInput(props: Props) {
  const { name, unit, value, hint, isOptional, allowed } = props;
  const [t, input] = [useSpeaker(), useRef<HTMLInputElement>(null)];
  const [{ fault, doubt }, setVerdict] = useState<Verdict>({});
  const label = unit ? `${props.label} (${unit})` : props.label;

  function judge(field: HTMLInputElement): Verdict {
    const verdict = verdictOn(field.value, props, t);
    field.setCustomValidity(verdict.fault ?? "");
    field.dataset.doubt = verdict.doubt === undefined ? "" : `${label}: ${verdict.doubt}`;
    return verdict;
  }
  function tidy(field: HTMLInputElement): void {
    const verdict = judge(field);
    setVerdict(verdict);
    if (verdict.fault === undefined) field.value = numberText(readingsOf(field.value, unit)[0], unit);
  }
  // It may have been typed before the page's scripts had loaded.
  useEffect(() => void (input.current && judge(input.current)));

  const control = (ids: object) => (
    <>
      <input
        {...ids}
        ref={input}
        name={name}
        className="number"
        // A phone's number pad has no minus.
        inputMode={allowed && allowed[0] >= 0 ? "decimal" : undefined}
        autoComplete="off"
        defaultValue={numberText(value, unit)}
        required={!isOptional}
        aria-invalid={fault !== undefined}
        onInput={({ currentTarget }) => {
          const verdict = judge(currentTarget);
          if (fault ?? doubt) setVerdict(verdict);
        }}
        onBlur={({ currentTarget }) => tidy(currentTarget)}
        onInvalid={({ currentTarget }) => {
          currentTarget.closest("details")?.setAttribute("open", "");
          tidy(currentTarget);
        }}
      />
      {(fault ?? doubt) && (
        <small className={fault ? "fault" : "doubt"} role="alert">
          {fault ?? doubt}
        </small>
      )}
    </>
  );
  return <Labelling label={label} hint={hint} control={control} />;
}

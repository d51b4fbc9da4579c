"use client";

import { RATE_COLUMNS, SEXES } from "@barwert/core";
import { useState } from "react";
import { type Choices, FieldGroup, Input, Select } from "@/components/fields.tsx";
import { useSpeaker } from "@/components/language.tsx";

const QUANTITIES = [...RATE_COLUMNS, "l", "p", "reduction", "change", "ignore"] as const;

/** A line for each file, sheet or heading that the import does not recognise. */
export function SourceFields() {
  const t = useSpeaker();
  const [names, setNames] = useState(["source.0"]);
  const choices = (own: Choices): Choices => [["", t("asInFile")], ...own];
  return (
    <fieldset className="stack">
      <legend>{t("meanings")}</legend>
      <small>{t("meaningsHint")}</small>
      {names.map((name) => (
        <FieldGroup key={name}>
          <Input label={t("source.name")} name={`${name}.name`} />
          <Select
            label={t("source.quantity")}
            name={`${name}.quantity`}
            choices={choices(QUANTITIES.map((one) => [one, t(`quantity.${one}`)]))}
          />
          <Select
            label={t("source.sex")}
            name={`${name}.sex`}
            choices={choices(SEXES.map((sex) => [sex, t(`sex.${sex}`)]))}
          />
          <Input label={t("source.part")} hint={t("source.partHint")} name={`${name}.part`} />
        </FieldGroup>
      ))}
      <div>
        <button type="button" className="quiet" onClick={() => setNames([...names, `source.${names.length}`])}>
          {t("source.add")}
        </button>
      </div>
    </fieldset>
  );
}

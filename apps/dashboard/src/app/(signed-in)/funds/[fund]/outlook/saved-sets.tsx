import { useId } from "react";
import { removeMeasures, saveMeasures } from "@/actions/outlook.ts";
import { Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { useSpeaker } from "@/components/language.tsx";
import { type Choice, isSaved, NO_MEASURES, type SavedSet } from "./choice.ts";

interface SavedSetsProps {
  fundId: string;
  saved: readonly SavedSet[];
  choice: Choice;
  onChange: (choice: Choice) => void;
}

export function SavedSets({ fundId, saved, choice, onChange }: SavedSetsProps) {
  const [t, id] = [useSpeaker(), useId()];
  const { name, measures } = choice;
  const namesake = saved.find((set) => set.name === name.trim());
  const shown = isSaved(saved, choice) ? namesake : undefined;
  return (
    <div className="row ends">
      {saved.length > 0 && (
        <div className="field">
          <label htmlFor={id}>{t("outlookPage.saved")}</label>
          <select
            id={id}
            value={shown?.name ?? ""}
            onChange={({ target }) => onChange(saved.find((set) => set.name === target.value) ?? NO_MEASURES)}
          >
            <option value="">–</option>
            {saved.map((set) => (
              <option key={set.name} value={set.name}>
                {set.name}
              </option>
            ))}
          </select>
        </div>
      )}
      <Input
        label={t("outlookPage.name")}
        value={name}
        maxLength={100}
        onChange={({ target }) => onChange({ name: target.value, measures })}
      />
      {!shown && name.trim() !== "" && (
        <Form
          key={name}
          action={saveMeasures}
          version={namesake?.version}
          submit={t(namesake ? "outlookPage.replace" : "save")}
          isConfirmed={namesake !== undefined}
          subject={name}
          hidden={{ fund: fundId, name, measures: JSON.stringify(measures) }}
        />
      )}
      {shown?.mayChange && (
        <Form
          action={removeMeasures}
          version={shown.version}
          submit={t("remove")}
          look="plain"
          isConfirmed
          subject={name}
          hidden={{ fund: fundId, name }}
        />
      )}
    </div>
  );
}

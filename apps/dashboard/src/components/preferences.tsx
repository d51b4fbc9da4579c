"use client";

import { startTransition } from "react";
import { setPreference } from "@/actions/account.ts";
import { useSpeaker } from "./language.tsx";

const LANGUAGE_NAMES = { de: "Deutsch", fr: "Français", it: "Italiano", en: "English" };

function Preference({
  name,
  value,
  choices,
}: {
  name: "language" | "theme";
  value: string;
  choices: Record<string, string>;
}) {
  const t = useSpeaker();
  return (
    <select
      className="quiet"
      aria-label={t(name)}
      defaultValue={value}
      onChange={({ target }) =>
        // With the server out of reach, the choice goes back to what holds.
        startTransition(() => setPreference(name, target.value).catch(() => void Object.assign(target, { value })))
      }
    >
      {Object.entries(choices).map(([choice, label]) => (
        <option key={choice} value={choice}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function Preferences({ theme }: { theme: string }) {
  const t = useSpeaker();
  return (
    <>
      <Preference name="language" value={t.language} choices={LANGUAGE_NAMES} />
      <Preference
        name="theme"
        value={theme}
        choices={{ system: t("theme.system"), light: t("theme.light"), dark: t("theme.dark") }}
      />
    </>
  );
}

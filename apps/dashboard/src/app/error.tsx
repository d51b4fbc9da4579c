"use client";

import { useSpeaker } from "@/components/language.tsx";

export default function Failure() {
  const t = useSpeaker();
  return (
    <main className="narrow">
      <h1>{t("failed")}</h1>
      <p>{t("failedText")}</p>
      <div>
        <button type="button" className="primary" onClick={() => window.location.reload()}>
          {t("tryAgain")}
        </button>
      </div>
    </main>
  );
}

"use client";

import { type ReactNode, useState } from "react";
import { encode } from "uqr";
import { beginSecondFactor, confirmSecondFactor, type Enrolment } from "@/actions/second-factor.ts";
import { Checkbox, Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { useSpeaker } from "@/components/language.tsx";

/** Black on white in either theme, as a camera needs it. */
function QrCode({ text, label }: { text: string; label: string }) {
  const { data, size } = encode(text, { ecc: "M", border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg className="qr-code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label={label}>
      <path d={squares.join("")} />
    </svg>
  );
}

/** @param children The field for the password, if the user has one. */
export function Enrol({ next, children }: { next: string; children: ReactNode }) {
  const t = useSpeaker();
  const [enrolment, setEnrolment] = useState<Enrolment>();
  async function begin(form: FormData) {
    const outcome = await beginSecondFactor(form);
    setEnrolment(outcome.enrolment);
    return outcome;
  }
  if (enrolment === undefined)
    return (
      <Form key="begin" action={begin} submit={t("setUp")}>
        {children}
      </Form>
    );
  return (
    <Form key="confirm" action={confirmSecondFactor} submit={t("turnOn")} hidden={{ next }}>
      <p>{t("scanHint")}</p>
      <QrCode text={enrolment.uri} label={t("qrCode")} />
      <code className="secret">{new URL(enrolment.uri).searchParams.get("secret")}</code>
      <h3>{t("recoveryCodes")}</h3>
      <p>{t("recoveryCodesHint")}</p>
      <code className="secret recovery-codes">{enrolment.recoveryCodes.join("\n")}</code>
      <Checkbox label={t("recoveryCodesKept")} required />
      <Input label={t("codeOfApp")} name="code" inputMode="numeric" autoComplete="one-time-code" required />
    </Form>
  );
}

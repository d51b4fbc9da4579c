import type { Words } from "@barwert/report";
import { Input } from "./fields.tsx";

export function NewPassword({ t }: { t: Words }) {
  return (
    <Input
      label={t("newPassword")}
      hint={t("passwordHint")}
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={12}
      required
    />
  );
}

export function PresentPassword({ t }: { t: Words }) {
  return <Input label={t("presentPassword")} name="present" type="password" autoComplete="current-password" required />;
}

import type { Speak } from "@/words/words.ts";
import { Input } from "./fields.tsx";

export function NewPassword({ t }: { t: Speak }) {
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

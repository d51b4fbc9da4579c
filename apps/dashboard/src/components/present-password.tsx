import type { Words } from "@barwert/report";
import { Input } from "./fields.tsx";

export function PresentPassword({ t }: { t: Words }) {
  return <Input label={t("presentPassword")} name="present" type="password" autoComplete="current-password" required />;
}

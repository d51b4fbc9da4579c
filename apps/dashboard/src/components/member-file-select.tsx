import { swissDate, type Words } from "@barwert/report";
import type { MemberFileInfo } from "@barwert/service";
import { type Choices, Select } from "./fields.tsx";

export function MemberFileSelect({ t, files }: { t: Words; files: readonly MemberFileInfo[] }) {
  const choices: Choices = files.map(({ id, date, name }) => [String(id), `${swissDate(date)} · ${name}`]);
  return <Select label={t("memberFile")} name="memberFile" choices={choices} />;
}

import { swissDate, type Words } from "@barwert/report";
import type { MemberFileInfo } from "@barwert/service";
import { deleteFromLibrary, deleteMemberFile } from "@/actions/deletion.ts";
import { Form } from "./form.tsx";

export function DeleteMemberFile({ t, file: { fundId, id, name, date } }: { t: Words; file: MemberFileInfo }) {
  return (
    <Form
      action={deleteMemberFile}
      submit={t("deleteMembers")}
      hidden={{ fund: fundId, file: id }}
      look="quiet"
      subject={`${name}, ${swissDate(date)}`}
      isConfirmed
    />
  );
}

/** Nothing, for a plan or a basis that the fund is valued on. */
export function DeleteFromLibrary({
  t,
  inUse,
  ...hidden
}: {
  t: Words;
  fund: string;
  kind: "plan" | "basis";
  name: string;
  inUse: readonly string[];
}) {
  const { kind, name } = hidden;
  if (inUse.includes(name)) return null;
  return (
    <Form
      key={name}
      action={deleteFromLibrary}
      submit={t(`delete.${kind}`)}
      hidden={hidden}
      look="danger"
      subject={name}
      isConfirmed
    />
  );
}

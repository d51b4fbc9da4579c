import { formatNumber } from "@barwert/core";
import { swissDate } from "@barwert/report";
import { importMovements, removeMovements } from "@/actions/movements.ts";
import { FieldGroup, Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { DataTable } from "@/components/table.tsx";
import { UploadForm } from "@/components/upload-form.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import type { PageProps } from "@/lib/routes.ts";

export const generateMetadata = titled("change.movementsFiles");

export default async function MovementsPage(props: PageProps<"fund">) {
  const { t, session, fund } = await pageContext(props);
  const [files, [members]] = [await session.movementsFiles(fund), await session.memberFiles(fund)];
  const rows = files.map(({ date, name, movements }) => [
    swissDate(date),
    name,
    formatNumber(movements),
    <Form
      key="remove"
      action={removeMovements}
      submit={t("remove")}
      hidden={{ fund, until: date }}
      look="danger"
      subject={`${name}, ${swissDate(date)}`}
      isConfirmed
    />,
  ]);
  return (
    <Card title={t("change.movementsFiles")}>
      {files.length > 0 && (
        <DataTable
          label={t("change.movementsFiles")}
          headings={[t("change.movementsUpTo"), t("file"), t("count"), ""]}
          rows={rows}
          textColumns={2}
        />
      )}
      <UploadForm
        fundId={fund}
        action={importMovements}
        submit={t("change.storeMovements")}
        formats={t("change.movementsFormats")}
        isSingle
      >
        <FieldGroup>
          <Input label={t("change.movementsUpTo")} name="until" type="date" defaultValue={members?.date} required />
        </FieldGroup>
      </UploadForm>
    </Card>
  );
}

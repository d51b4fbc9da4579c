import { formatNumber } from "@barwert/core";
import { actorText, swissDate } from "@barwert/report";
import { checkUpload } from "@/actions/uploads.ts";
import { DeleteMemberFile } from "@/components/delete-forms.tsx";
import { FieldGroup, Input } from "@/components/fields.tsx";
import { Card, Empty } from "@/components/layout.tsx";
import { Link } from "@/components/link.tsx";
import { ProblemGroups } from "@/components/problems.tsx";
import { DataTable } from "@/components/table.tsx";
import { UploadForm } from "@/components/upload-form.tsx";
import { formatMoment } from "@/lib/format.ts";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import { fundPath, type PageProps } from "@/lib/routes.ts";

export const generateMetadata = titled("memberFiles");

export default async function MemberFilesPage(props: PageProps<"fund">) {
  const { t, session, fund } = await pageContext(props);
  const files = await session.memberFiles(fund);
  const rows = files.map((file) => [
    swissDate(file.date),
    file.name,
    actorText(file.createdBy, t),
    formatMoment(file.createdAt),
    formatNumber(file.members),
    <DeleteMemberFile key={file.id} t={t} file={file} />,
  ]);
  return (
    <>
      <Card title={t("upload")}>
        <UploadForm fundId={fund} action={checkUpload} submit={t("uploadAndCheck")} formats={t("memberFormats")}>
          <FieldGroup>
            <Input label={t("valuationDate")} name="date" type="date" required />
          </FieldGroup>
        </UploadForm>
      </Card>
      {files.length === 0 ? (
        <Empty text={t("noMemberFiles")} />
      ) : (
        <Card title={t("memberFiles")}>
          <DataTable
            label={t("memberFiles")}
            headings={[t("date"), t("file"), t("who"), t("when"), t("members"), t("actions")]}
            rows={rows}
            textColumns={4}
            isWrapped
          />
          <Link href={fundPath(fund, "/members/movements")}>{t("change.movementsFiles")}</Link>
        </Card>
      )}
      {files[0]?.check.problems.length > 0 && (
        <Card title={`${t("warnings")}: ${files[0].name}, ${swissDate(files[0].date)}`}>
          <ProblemGroups groups={files[0].check.problems} />
        </Card>
      )}
    </>
  );
}

import { spotRate } from "@barwert/core";
import { basisNotice } from "@barwert/report";
import { copyShippedBasis, importBasis } from "@/actions/settings.ts";
import { Chooser } from "@/components/chooser.tsx";
import { DeleteFromLibrary } from "@/components/delete-forms.tsx";
import { Checkbox, FieldGroup, Input, NumberInput, Select } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card, Notes } from "@/components/layout.tsx";
import { UploadForm } from "@/components/upload-form.tsx";
import { pageContext } from "@/lib/page-context.ts";
import { titled } from "@/lib/preferences.ts";
import type { PageProps } from "@/lib/routes.ts";
import { BasisPlots } from "./basis-plots.tsx";
import { SourceFields } from "./source-fields.tsx";

export const generateMetadata = titled("bases");

/** On a curve, the figures at a glance are at this term's rate. */
const TYPICAL_TERM = 10;

export default async function BasesPage(props: PageProps<"fund">) {
  const { t, session, query, fund } = await pageContext(props);
  const { library, plans, interest, basis: inUse } = await session.settings(fund);
  const basis = await session.basis(fund, query.name ?? inUse);
  const asInFile = ["", t("asInFile")] as const;
  return (
    <>
      <Chooser t={t} label={t("bases")} names={library.bases} chosen={basis.name} inUse={[inUse]} />
      <DeleteFromLibrary t={t} fund={fund} kind="basis" name={basis.name} inUse={[inUse]} />
      <Notes texts={basis.notice === undefined ? [] : [basisNotice(basis, t)]} />
      <div className="cards">
        <BasisPlots
          t={t}
          basis={basis}
          plan={await session.plan(fund, plans[0])}
          interest={spotRate(interest, TYPICAL_TERM)}
        />
        <Card title={t("importBasis")} isWide>
          <UploadForm fundId={fund} action={importBasis} submit={t("importBasis")} formats={t("basisFormats")}>
            <FieldGroup>
              <Input label={t("name")} name="name" maxLength={100} required />
              <NumberInput label={t("baseYear")} name="baseYear" isOptional isWhole allowed={[1800, 2200]} />
              <Select label={t("column.sex")} name="sex" choices={[asInFile, ["m", t("sex.m")], ["f", t("sex.f")]]} />
              <Select
                label={t("unit")}
                name="unit"
                choices={[asInFile, ["per-cent", t("perCent")], ["per-mille", t("perMille")]]}
              />
              <Select
                label={t("matrixYears")}
                name="years"
                choices={[asInFile, ["calendar", t("calendar")], ["birth", t("birth")]]}
              />
            </FieldGroup>
            <Checkbox label={t("dependent")} name="dependent" />
            <SourceFields />
          </UploadForm>
        </Card>
        <Card title={t("shippedBases")} isWide>
          <Form action={copyShippedBasis} submit={t("add")} hidden={{ fund }} look="plain">
            <FieldGroup>
              <Select label={t("basis")} name="shipped" choices={library.shippedBases.map((name) => [name, name])} />
            </FieldGroup>
          </Form>
        </Card>
      </div>
    </>
  );
}

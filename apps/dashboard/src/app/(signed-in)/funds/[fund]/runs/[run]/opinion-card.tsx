import type { Words } from "@barwert/report";
import type { Run } from "@barwert/service";
import { saveOpinion } from "@/actions/runs.ts";
import { Input, TextArea } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import type { Figures } from "@/lib/session.ts";
import { versionOf } from "@/lib/versions.ts";

const TEXTS = ["remarks", "recommendations"] as const;

export function OpinionCard({
  t,
  run,
  opinion,
  isActuary,
}: {
  t: Words;
  run: Run;
  opinion: Figures["opinion"];
  isActuary: boolean;
}) {
  if (!isActuary)
    return (
      opinion && (
        <Card title={t("opinionReport")} hint={`${t("opinion.expert")}: ${opinion.expert}`}>
          {TEXTS.map((key) => (
            <p key={key} className="written">{`${t(`opinion.${key}`)}: ${opinion[key]}`}</p>
          ))}
        </Card>
      )
    );
  return (
    <Card title={t("opinionReport")} hint={t("opinionHint")}>
      <Form
        action={saveOpinion}
        version={versionOf(opinion)}
        submit={t("save")}
        hidden={{ fund: run.fundId, run: run.id }}
        look="plain"
      >
        <Input label={t("opinion.expert")} name="expert" defaultValue={opinion?.expert} maxLength={200} />
        {TEXTS.map((key) => (
          <TextArea key={key} label={t(`opinion.${key}`)} name={key} defaultValue={opinion?.[key]} rows={4} />
        ))}
      </Form>
    </Card>
  );
}

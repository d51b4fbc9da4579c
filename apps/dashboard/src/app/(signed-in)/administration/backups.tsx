import { formatNumber } from "@barwert/core";
import type { Words } from "@barwert/report";
import type { BackupState } from "@barwert/service";
import { backUp, scheduleBackups } from "@/actions/administration.ts";
import { FieldGroup, Input } from "@/components/fields.tsx";
import { Form } from "@/components/form.tsx";
import { Card } from "@/components/layout.tsx";
import { Problems } from "@/components/problems.tsx";
import { ScheduleFields } from "@/components/schedule-fields.tsx";
import { formatMoment } from "@/lib/format.ts";
import { versionOf } from "@/lib/versions.ts";

const TONES = { ok: "good", none: "warn", overdue: "bad", missing: "bad", failed: "bad" } as const;

export function Backups({ t, state: { status, schedule, last, failure, next } }: { t: Words; state: BackupState }) {
  return (
    <Card title={t("backups")} isWide>
      <div className="row apart">
        <p>
          <span className={`badge ${TONES[status]}`}>{t(`backup.${status}`)}</span>{" "}
          {last && t("backup.last", { when: formatMoment(last.at), size: formatNumber(last.bytes / 1e6, 1) })}{" "}
          {next === undefined ? t("backup.unscheduled") : t("backup.next", { when: formatMoment(next) })}
        </p>
        <Form action={backUp} submit={t("backUpNow")} look="plain" />
      </div>
      {last && <small className="path">{last.file}</small>}
      {status === "failed" && failure && <Problems problems={failure.problems} />}
      <Form action={scheduleBackups} version={versionOf(schedule)} submit={t("save")}>
        <FieldGroup>
          <ScheduleFields t={t} {...schedule} />
          <Input label={t("keep")} name="keep" type="number" min={1} max={1000} defaultValue={schedule.keep} required />
        </FieldGroup>
        <small className="path">
          {schedule.folder === null ? t("backup.sameDisk") : t("backup.folder", { path: schedule.folder })}
        </small>
      </Form>
    </Card>
  );
}

import type { Words } from "@barwert/report";
import { Input, Select } from "./fields.tsx";

const DAYS = ["daily", "weekdays", "never"] as const;

/** When a nightly run or a backup is due. */
export function ScheduleFields({ t, days, time }: { t: Words; days: string; time: string }) {
  return (
    <>
      <Select label={t("days")} name="days" value={days} choices={DAYS.map((choice) => [choice, t(choice)])} />
      <Input label={t("time")} name="time" type="time" defaultValue={time} required />
    </>
  );
}

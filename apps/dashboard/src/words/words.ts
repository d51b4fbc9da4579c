import type { Problem } from "@barwert/core";
import { findingTitle, type Words } from "@barwert/report";
import { kindOfProblem } from "./problem-kinds.ts";

/** What settles a reading on the command line is a field of the form here. */
const READING_FLAGS = /--(mapping(?! file: \{"sheets)|pension-period|date-order|decimal-mark|ignore-column)/;

/** Where only a problem's kind is translated, its particulars follow in English. */
export function problemWords(
  { code, message, remedy }: Problem,
  t: Words,
): { readonly title?: string; readonly particulars?: string } {
  const whole = t.known(`problem.${code}`);
  if (whole !== undefined) return { title: whole };
  const advice = READING_FLAGS.test(remedy) ? t("settleInMapping") : remedy;
  return {
    title: t.language === "en" ? undefined : `${findingTitle(code, t) ?? t(kindOfProblem(code))}.`,
    particulars: `${message[0].toUpperCase()}${message.slice(1)}. ${advice}`,
  };
}

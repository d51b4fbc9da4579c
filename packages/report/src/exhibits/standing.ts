// What a report says of itself. Only a stored run can be approved, so one that is made from files is a draft.

import type { Ias19Note, ReportData, Signature, Standing } from "@barwert/formats";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import type { Stamp } from "./content.ts";
import { isFew } from "./discretion.ts";

export function confidentialStamp(words: Words): Stamp {
  return { text: words("confidentialStamp"), isWarning: true };
}

const stampOf = (standing: Standing, words: Words): Stamp => ({
  text: words(`standing.${standing}`),
  isWarning: standing !== "approved",
});

/** A forecast is never approved itself, so its pages tell only of a starting point that is not. */
export function startStamps(standing: Standing | undefined, words: Words): Stamp[] {
  return standing === "approved" ? [] : [stampOf(standing ?? "draft", words)];
}

export function stampsOf({ standing, estimate, isDiscreet }: ReportData, words: Words): Stamp[] {
  const stamp = stampOf(standing ?? (estimate ? "estimate" : "draft"), words);
  return isDiscreet ? [stamp] : [stamp, confidentialStamp(words)];
}

/** The note pools nothing, and goes to the employer, so it is marked only where that shows a few people's amounts. */
export function ias19Stamps({ summary: { byStatus, byGroup } }: Ias19Note, words: Words): Stamp[] {
  const showsFew = [...Object.values(byStatus), ...byGroup].some(({ members }) => isFew(members));
  return [{ text: words("ias19.stamp"), isWarning: false }, ...(showsFew ? [confidentialStamp(words)] : [])];
}

/** Who did something: a user's address, or a keyword such as "command line". */
export function actorText(actor: string, words: Words): string {
  return words.known(`logged.${actor.replaceAll(" ", "-")}`) ?? actor;
}

export function signatureText(step: "approvedBy" | "proposedBy", { by, at, comment }: Signature, words: Words): string {
  const day = swissDate(new Date(at).toLocaleDateString("sv"));
  return `${words(step, { who: actorText(by, words), date: day })}${comment === null ? "." : `: ${comment}`}`;
}

/** A line for each person who approved. */
export function approvalLines(
  approval: NonNullable<ReportData["run"]>["approval"] | undefined,
  words: Words,
): string[] {
  if (!approval) return [];
  const first = approval.proposal ? [signatureText("proposedBy", approval.proposal, words)] : [];
  return [...first, signatureText("approvedBy", approval, words)];
}

/** Such as "Run 7, Year-end 2025". */
export function runTitle({ id, name }: { readonly id: number; readonly name: string | null }, words: Words): string {
  return `${words("run")} ${id}${name === null ? "" : `, ${name}`}`;
}

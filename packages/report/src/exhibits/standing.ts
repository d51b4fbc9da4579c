// What a stored run's report says of itself.
import type { ReportData, Signature, Standing } from "@barwert/formats";
import { swissDate } from "../words/language.ts";
import type { Words } from "../words/words.ts";
import type { Stamp } from "./content.ts";

export function confidentialStamp(words: Words): Stamp {
  return { text: words("confidentialStamp"), isWarning: true };
}

/** A forecast is never approved itself, so its pages tell only of a starting point that is not. */
export function startStamps(standing: Standing | undefined, words: Words): Stamp[] {
  return standing === undefined || standing === "approved"
    ? []
    : [{ text: words(`standing.${standing}`), isWarning: true }];
}

export function stampsOf({ standing, isDiscreet }: ReportData, words: Words): Stamp[] {
  if (standing === undefined) return [];
  const stamp = { text: words(`standing.${standing}`), isWarning: standing !== "approved" };
  return isDiscreet ? [stamp] : [stamp, confidentialStamp(words)];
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

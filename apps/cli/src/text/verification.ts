import { formatFrancs } from "@barwert/core";
import type { Verification } from "@barwert/service";
import { countOf } from "./count.ts";

const FIGURES_NAMED = 5;

function verdictOf(verification: Verification): string {
  const { id, version, storedVersion, differingMembers, differingFigures, corrections } = verification;
  const now = formatFrancs(verification.reserve ?? verification.dbo ?? 0);
  const stored = formatFrancs(verification.storedReserve ?? verification.storedDbo ?? 0);
  const [article, figure] = verification.reserve === null ? ["an", "IAS 19 obligation"] : ["a", "reserve"];
  const both = `Barwert ${storedVersion} stored ${article} ${figure} of ${stored}, and ${version} gives ${now}.`;
  if (!verification.isVerified) {
    const counts = `${countOf(differingMembers, "member")} and ${countOf(differingFigures.length, "figure")}`;
    return `Run ${id} differs. ${both}\nThe difference is in ${counts}: ${differingFigures.slice(0, FIGURES_NAMED).join(", ")}`;
  }
  return corrections.length === 0
    ? `Run ${id} is verified: Barwert ${version} gives the same values for every member, and the ${figure} of ${now}.`
    : `Run ${id} is verified: it is as it was stored, and nothing differs but what has been corrected since. ${both}`;
}

export function formatVerification(verification: Verification): string {
  const corrections = verification.corrections.map(
    ({ name, description, members }) =>
      `  ${name}${members > 0 ? `, ${countOf(members, "member")}` : ""}: ${description}.`,
  );
  if (corrections.length === 0) return verdictOf(verification);
  return [
    verdictOf(verification),
    "Corrections that change this run's results:",
    ...corrections,
    "The stored run stays as it is. For the corrected figures, start a new one.",
  ].join("\n");
}

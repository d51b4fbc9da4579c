import { isAmountField } from "@barwert/core";
import { wordKey } from "../../tabular/words.ts";
import { sexOfWord, statusOfWord } from "../vocabulary/member-words.ts";
import { looksLikeMember, pageKeyOf } from "./header.ts";
import type { Layout } from "./layout.ts";
import { UNIT } from "./stacked-headings.ts";
import { isNothing } from "./word-meanings.ts";

/** `bare-totals` has amounts and nothing else. It is a row of totals only if they agree with the rows above. */
export type OtherRow = "blank" | "header" | "totals" | "bare-totals" | "note";

const TOTALS_LABEL =
  /^((grand|sub|sous|zwischen|gesamt)[ -]?)?(total|totals|totaux|totale|totali|summe|summen|sum|somme|somma)\b|^(gesamt(ergebnis)?|insgesamt|endsumme|totalbestand)\b|\s(total|ergebnis)$|^\*{1,4}$/i;
const AVERAGE_LABEL = /^(durchschnitt|mittelwert|moyenne|media|average)$/i;
const FOOTER_LABEL =
  /^((anzahl|count|nombre|erstellt|gedruckt|exportiert|créé|imprimé|creato|stampato|created|printed|exported|quelle|source|fonte|l[eé]gende?)(?!\p{L})|(seite|page|pagina) \d)/iu;

/** Words in a single cell. A member cut short, or one written with another delimiter, is none. */
function isNote(text: string): boolean {
  if (/^(#|\/\/)/.test(text)) return !looksLikeMember(text.split(/ *[,;|\t] */));
  const isProse = /^\P{N}+$/u.test(text) ? /\p{L}{4}/u.test(text) : /\p{L}{3}.*\s|\s.*\p{L}{3}/u.test(text);
  return isProse && text.split(/[,;|\t]/).length <= 3 && !looksLikeMember(text.split(/\s+/));
}

/** Whether a row of totals says whose they are. SAP marks one with stars. */
export function isQualifiedTotal(cells: readonly string[]): boolean {
  const words = cells.map((cell) =>
    cell.replace(TOTALS_LABEL, "").replace(/\b(chf|s?fr|général|generale)(?!\p{L})/giu, ""),
  );
  return words.some((cell) => /\p{L}/u.test(cell));
}

/** What a row is that does not read as a member; nothing, if it can only be a faulty one. */
export function otherRowOf(cells: readonly string[], { headings, columns, pageHead }: Layout): OtherRow | undefined {
  const filled = cells.filter((cell) => cell !== "");
  if (filled.every((cell) => /^([-–—=_*+:` ]+|0([.,]0+)?)$/.test(cell))) return "blank";
  if (pageHead.includes(pageKeyOf(cells))) return "header";
  if (columns.every(({ index }) => wordKey(cells[index] ?? "") === wordKey(headings[index]))) return "header";
  // A heading that is merged down stands again beside the units.
  if (cells.every((cell, index) => UNIT.test(cell) || cell === headings[index])) return "header";

  const cellsOf = (...fields: string[]) =>
    columns.filter(({ field }) => fields.includes(field)).map(({ index }) => cells[index] ?? "");
  // Where a member has a sex and a birth date, a row of totals has at most its label and a head count.
  const ofPerson = cellsOf("sex", "birthDate").filter((cell) => !isNothing(cell) && !TOTALS_LABEL.test(cell));
  const isNobody = ofPerson.length <= 1 && ofPerson.every((cell) => /^(?![12]$)[\d'’ ]{1,7}( \p{L}+)?$/u.test(cell));
  if (isNobody && filled.some((cell) => TOTALS_LABEL.test(cell))) return "totals";
  if (filled.length === 1 && isNote(filled[0])) return "note";
  const isAmount = (index: number) => columns.some((column) => column.index === index && isAmountField(column.field));
  const hasAmounts = cells.some((cell, index) => isAmount(index) && /[1-9]/.test(cell));
  const isPersonWord = (cell: string) => /\p{L}/u.test(cell) && (sexOfWord(cell) ?? statusOfWord(cell));
  const isFooter = AVERAGE_LABEL.test(filled[0]) || (!hasAmounts && filled.some((cell) => FOOTER_LABEL.test(cell)));
  if (isFooter && !filled.some(isPersonWord) && cellsOf("birthDate").every((cell) => !/\d{4}/.test(cell)))
    return "note";
  const hasOnlyAmounts = cellsOf("id", "sex", "birthDate", "status", "pensionType").every(isNothing) && hasAmounts;
  return hasOnlyAmounts ? "bare-totals" : undefined;
}

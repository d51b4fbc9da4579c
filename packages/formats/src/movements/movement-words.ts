import type { MovementKind } from "@barwert/core";
import { roleOfHeading } from "../members/vocabulary/heading-roles.ts";
import { vocabulary } from "../members/vocabulary/member-words.ts";

export const kindOfWord = vocabulary<MovementKind>({
  entry:
    "entries|joined|transfer in|transfers in|Eintritt|Eintrittsleistung|Freizügigkeitseinlage|eingebrachte FZL|entrée|apport de libre passage|prestation d'entrée|entrata|apporto di libero passaggio|prestazione d'entrata",
  exit: "exits|left|leaver|leaving|resignation|transfer out|vested benefit|vested paid|Austritt|Austrittsleistung|Kündigung|Stellenwechsel|sortie|démission|prestation de sortie|uscita|dimissioni|prestazione d'uscita",
  death:
    "died|deceased|death capital|Tod|Todesfall|verstorben|Todesfallkapital|décès|décédé|capital-décès|decesso|morte|deceduto|capitale di decesso",
  retirement:
    "retired|early retirement|partial retirement|lump sum|Pensionierung|Teilpensionierung|Frühpensionierung|Altersrücktritt|Kapitalbezug|Alterskapital|retraite|retraite anticipée|retraite partielle|retrait en capital|pensionamento|pensionamento anticipato|pensionamento parziale|prelievo in capitale",
  disablement: "disability|disabled|Invalidität|Invalidisierung|IV|invalidité|AI|invalidità",
  purchase:
    "purchases|buy-in|repayment|Einkauf|Einkäufe|Einmaleinlage|Rückzahlung|WEF-Rückzahlung|Einzahlung Scheidung|rachat|rachats|remboursement|remboursement EPL|riscatto|riscatti|acquisto|acquisti|rimborso|rimborso PPA",
  withdrawal:
    "withdrawals|home ownership|divorce|Vorbezug|Vorbezüge|WEF|WEF-Vorbezug|WEF-Bezug|Scheidung|Auszahlung Scheidung|versement anticipé|versements anticipés|retrait EPL|EPL|prelievo anticipato|prelievi anticipati|PPA|divorzio",
});

const roleOfWord = vocabulary({
  kind: "reason|exit reason|type|event|movement|Art|Grund|Austrittsgrund|Mutation|Mutationsart|Mutationsgrund|Bewegung|Bewegungsart|Ereignis|motif|motif de sortie|genre|mouvement|événement|motivo|motivo d'uscita|tipo|movimento|mutazione|evento",
  date: "exit date|value date|Datum|Austrittsdatum|Mutationsdatum|Valuta|date de sortie|date de valeur|data|data d'uscita|data di valuta",
  amount:
    "capital|capital paid|paid|CHF|Betrag|Kapital|Kapitalleistung|Auszahlung|montant|capital versé|importo|capitale|capitale versato",
});

/** A column whose heading is a kind holds that kind's amounts. */
export type MovementRole = "id" | "kind" | "date" | "amount" | MovementKind;

export function roleOfMovementHeading(heading: string): MovementRole | undefined {
  const plain = heading.replace(/\s*[([]?\s*(in |en )?CHF[)\]]?$/i, "") || heading;
  return roleOfWord(plain) ?? kindOfWord(plain) ?? (roleOfHeading(heading)?.field === "id" ? "id" : undefined);
}

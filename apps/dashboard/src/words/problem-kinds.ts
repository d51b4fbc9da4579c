import type { Phrases } from "@barwert/formats/report";

/** Titles for the problems that have none of their own. */
export const PROBLEM_KINDS = {
  "kind.file": [
    "The file cannot be used",
    "Die Datei ist nicht verwendbar",
    "Le fichier est inutilisable",
    "Il file non è utilizzabile",
  ],
  "kind.basis": [
    "The basis or table cannot be used",
    "Die Grundlage oder Tafel ist nicht verwendbar",
    "Les bases ou la table sont inutilisables",
    "Le basi o la tavola non sono utilizzabili",
  ],
  "kind.plan": [
    "The plans do not fit",
    "Die Pläne passen nicht",
    "Les plans ne conviennent pas",
    "I piani non sono adatti",
  ],
  "kind.members": [
    "Member data is missing or does not fit",
    "Versichertendaten fehlen oder passen nicht",
    "Les données des assurés manquent ou ne conviennent pas",
    "I dati degli assicurati mancano o non sono adatti",
  ],
  "kind.entry": [
    "An entry is invalid",
    "Eine Eingabe ist ungültig",
    "Une saisie n'est pas valable",
    "Un dato inserito non è valido",
  ],
  "kind.machine": [
    "The server could not do this",
    "Der Server konnte dies nicht ausführen",
    "Le serveur n'a pas pu le faire",
    "Il server non ha potuto eseguirlo",
  ],
  "kind.other": [
    "This could not be done",
    "Dies konnte nicht ausgeführt werden",
    "L'opération n'a pas abouti",
    "L'operazione non è riuscita",
  ],
} as const satisfies Phrases;

/** The first that fits a problem's code counts. */
const CODES: readonly (readonly [keyof typeof PROBLEM_KINDS, RegExp])[] = [
  ["kind.file", /^(file|workbook|xml|json|encoding|format|curve)-/],
  ["kind.basis", /^(basis|base|table|age|years?|select|scale|part|dependent|survivors)-|^no-mortality$/],
  ["kind.plan", /^plan-|-plans$/],
  ["kind.members", /^(members?|inbox)-|^too-many-(rows|groups)$/],
  ["kind.machine", /^(redis|worker|cluster|helper|process|program|server|database|content)-|^no-workers$/],
  ["kind.entry", /^(key|rate|name)-|-(invalid|out-of-range|misplaced|repeated)$/],
];

export function kindOfProblem(code: string): keyof typeof PROBLEM_KINDS {
  return CODES.find(([, pattern]) => pattern.test(code))?.[0] ?? "kind.other";
}

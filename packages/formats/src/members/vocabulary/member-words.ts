import type { Sex, Status } from "@barwert/core";
import { wordKey } from "../../tabular/words.ts";

/** Built on first use, as a worker may never meet a word that is not the clean file's. */
export function vocabulary<Meaning extends string>(
  words: Record<Meaning, string>,
): (text: string) => Meaning | undefined {
  let meanings: Map<string, Meaning> | undefined;
  return (text) => {
    if (Object.hasOwn(words, text)) return text as Meaning;
    meanings ??= new Map(
      (Object.keys(words) as Meaning[]).flatMap((meaning) =>
        [meaning, ...words[meaning].split("|")].map((word) => [wordKey(word), meaning] as const),
      ),
    );
    return meanings.get(wordKey(text));
  };
}

const sexOfLetters = vocabulary<Sex>({
  m: "h|male|man|Mr|männlich|männl.|Mann|Herr|homme|masculin|Monsieur|maschio|maschile|uomo|signore|signor",
  f: "w|female|woman|Mrs|Ms|weiblich|weibl.|Frau|femme|féminin|Madame|Mme|femmina|femminile|donna|signora",
});

/** 1 and 2 are the codes of eCH-0044. */
export function sexOfWord(text: string): Sex | undefined {
  const code = /^0?([12])([.,]0+)?$/.exec(text);
  return code === null ? sexOfLetters(text) : code[1] === "1" ? "m" : "f";
}

/** `pensioner` names no kind of pension. With nothing more precise beside it, it is taken as retired. */
export type StatusWord = Status | "pensioner";

export const statusOfWord = vocabulary<StatusWord>({
  active: `actives|active member|active members|aktiv|Aktive|Aktiver|Aktive Versicherte|Aktiver Versicherter|
    Aktivversicherte|Aktivbestand|actif|actifs|assuré actif|assurés actifs|assurée active|attivo|attiva|attivi|
    assicurato attivo|assicurati attivi`,
  disabled: `disability|disability pension|IR|IV|IV-Rente|IV-Renten|IV-Rentner|Invalide|Invaliden|Invalider|Invalidität|Invalidenrente|
    Invalidenrenten|Invalidenrentner|Invalidenrentnerin|invalid|invalides|invalidité|rente d'invalidité|
    rentes d'invalidité|invalido|invalida|invalidi|invalidità|rendita d'invalidità|rendita di invalidità|rendite d'invalidità`,
  retired: `retiree|retirees|retirement|retirement pension|old age|old-age pension|AR|Alter|Altersrente|Altersrenten|Altersrentner|
    Altersrentnerin|pensioniert|Pensionierte|retraité|retraitée|retraités|retraite|vieillesse|rente de vieillesse|
    rentes de vieillesse|rente de retraite|vecchiaia|rendita di vecchiaia|rendite di vecchiaia|pensionato|pensionata|pensionati`,
  survivor: `survivors|widow|widows|widower|widowers|spouse|spouses|spouse's pension|widow's pension|widower's pension|partner|
    partner's pension|survivor's pension|ER|Witwe|Witwen|Witwer|Witwenrente|Witwenrenten|Witwerrente|Witwen-/Witwerrente|Ehegatte|Ehegatten|Ehegattenrente|
    Ehegattenrenten|Partnerrente|Lebenspartnerrente|veuve|veuves|veuf|veufs|conjoint|conjoints|conjoint survivant|
    conjoints survivants|coniugi superstiti|hinterlassene Ehegatten|surviving spouses|
    rente de conjoint|rentes de conjoint|rente de conjoint survivant|rente de veuve|rente de veuf|rente de partenaire|vedova|vedove|vedovo|vedovi|
    coniuge|coniugi|rendita per coniugi|rendita vedovile|rendita per vedove|rendita per conviventi`,
  orphan: `orphans|orphan's pension|orphan pension|WAR|Waise|Waisen|Halbwaise|Vollwaise|Waisenrente|Waisenrenten|orphelin|orpheline|orphelins|
    rente d'orphelin|rentes d'orphelin|orfano|orfana|orfani|rendita per orfani`,
  child: `children|child's pension|child pension|KR|Kind|Kinder|Kinderrente|Kinderrenten|Alterskinderrente|Invalidenkinderrente|
    IV-Kinderrente|Pensioniertenkinderrente|enfant|enfants|rente pour enfant|rente d'enfant|rentes pour enfant|
    enfant d'invalide|enfants d'invalides|enfant de retraité|rente d'enfant d'invalide|rente d'enfant de retraité|figlio|figlia|figli|rendita per figli`,
  divorce: `divorce pension|Scheidung|Scheidungsrente|Scheidungsrenten|rente de divorce|divorzio|rendita di divorzio`,
  bridging: `bridging pension|Überbrückung|Überbrückungsrente|Überbrückungsrenten|AHV-Überbrückungsrente|
    AHV-Ersatzrente|rente transitoire|transitoire|rente-pont|pont AVS|rente-pont AVS|rendita transitoria|transitoria|rendita ponte`,
  pensioner: `pensioners|Rentner|Rentnerin|Rentnerinnen|Rentenbezüger|Rentenbeziehende|Rentnerbestand|rentier|rentière|rentiers|
    pensionné|pensionnés|bénéficiaire|bénéficiaires|bénéficiaires de rentes|beneficiario|beneficiari|beneficiari di rendite`,
});

const ANSWERS = { yes: "y|true|1|ja|j|wahr|oui|vrai|sì|vero", no: "n|false|0|nein|falsch|non|faux|falso" };

export const answerOfWord = vocabulary(ANSWERS);

export const marriedOfWord = vocabulary({
  yes: `${ANSWERS.yes}|married|registered partnership|verheiratet|getrennt|eingetragene Partnerschaft|
    in eingetragener Partnerschaft|marié|mariée|marié(e)|séparé|séparée|partenariat enregistré|coniugato|coniugata|sposato|sposata|unione domestica registrata`,
  no: `${ANSWERS.no}|single|unmarried|divorced|widowed|ledig|unverheiratet|geschieden|verwitwet|
    célibataire|divorcé|divorcée|veuf|veuve|celibe|nubile|divorziato|divorziata|vedovo|vedova`,
});

/** What exports write for "nothing here". */
export function isPlaceholder(text: string): boolean {
  return /^(n\/?a|n\.a\.|null|nan|none|k\.a\.|\\N)?$/i.test(text);
}

export function isDash(text: string): boolean {
  return /^[-–—−]{1,3}$/.test(text);
}

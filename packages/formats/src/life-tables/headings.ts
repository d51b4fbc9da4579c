import { RATE_COLUMNS, type RateColumn, type Sex } from "@barwert/core";
import { wordKey } from "../tabular/words.ts";

/** What a column can hold besides a basis's own columns. docs/importing-tables.md explains each. */
const OTHER_QUANTITIES = ["l", "p", "q_select", "reduction", "change", "ignore"] as const;
export type Quantity = RateColumn | (typeof OTHER_QUANTITIES)[number];
export const QUANTITIES: readonly Quantity[] = [...RATE_COLUMNS, ...OTHER_QUANTITIES];

export const YEAR_KINDS = ["calendar", "birth"] as const;
export type YearKind = (typeof YEAR_KINDS)[number];

/** The usual symbols, written for a man of age x. */
const SYMBOLS: Partial<Record<Quantity, string>> = {
  q: "qx 1qx",
  q_active: "qxa qxaa qax qaax",
  q_disabled: "qxi qxii qix qiix",
  incidence: "ix",
  reactivation: "rx",
  q_survivor: "qxw qwx",
  remarriage: "hx",
  married: "wx",
  married_disabled: "wxi wix",
  spouse_age: "yx",
  has_children: "vkx",
  children: "kx",
  children_disabled: "kxi kix",
  child_age: "zx",
  improvement: "λx lambdax",
  l: "lx",
  p: "px",
  // What a printed life table derives from its rates.
  ignore: "ex dx mx nx cx sx tx ax",
};

const WORDS: Partial<Record<Quantity, string>> = {
  q: "qultimate mortality mortalityrate deathrate sterblichkeit sterbewahrscheinlichkeit sterbewahrscheinlichkeiten mortalite mortalita",
  q_active: "qa qaa",
  q_disabled: "qi qii",
  incidence: "i invalidierung invalidierungswahrscheinlichkeit",
  reactivation: "reaktivierung reaktivierungswahrscheinlichkeit",
  married: "w",
  improvement: "λ lambda",
  l: "survivors uberlebende survivants sopravviventi",
  p: "uberlebenswahrscheinlichkeit uberlebenswahrscheinlichkeiten",
  q_select: "qxselect qsel qselekt",
  ignore: "note notes comment comments remark remarks bemerkung bemerkungen kommentar remarque remarques",
};

const SEX_WORDS: Readonly<Record<Sex, RegExp>> = {
  m: /^(males?|m[ae]n|mann(er|lich)?|hommes?|masculin|uom(o|ini)|maschi(le)?)$/,
  f: /^(females?|wom[ae]n|fraun?|weiblich|femmes?|feminin|donn[ae]|femmin(e|ile))$/,
};
const SEX_LETTERS: Readonly<Record<string, Sex>> = { m: "m", h: "m", f: "f", w: "f" };

const PER_MILLE =
  /‰|%[o0]\b|\bo\/oo\b|\b0\/00\b|\b(pro|per|pour)[ _-]?(mille?|thousand|tausend|1['’ ,]?000(?!['’ ,]?\d))\b/i;
const PER_CENT = /%|\b(prozent|(per|pour)[ _-]?cento?)\b/i;
const TIMES_1000 = /^1['’ ,]?000 ?[*·×]? ?(?=\p{L})|[*·×] ?1['’ ,]?000$|\sx ?1['’ ,]?000$/u;
const DEPENDENT = /\*|\b(dependent|abh(ä|ae)ngig|d[ée]pendante?)/i;
const FILLERS = /^(in|en|of|year|jahr|annee|anno|birth|calendar|cohort|jahrgang|geburtsjahr|kalenderjahr)$/;
const AGE_DIFFERENCE = /^[xy] ?[-–−] ?[xy]\b/i;
const YEAR = /(?<!\d)(18|19|2[0-3])\d\d(?!\d)/;
/** The years that a period table was observed in, as in 2020/22 or 1998-2003. */
const PERIOD = /(?<![\d/-])(18|19|2[0-3])\d\d ?[/–-] ?(\d{4}|\d\d?)(?![\d/-])/;
const HALF_YEAR = /\+ ?(½|1\/2|0[.,]5)/;

function wordsOf(text: string): string[] {
  return text.split(/[^\p{L}\p{M}\p{N}]+/u).map(wordKey);
}

/** The one sex that a title or a name speaks of. */
export function sexIn(text: string): Sex | undefined {
  const words = wordsOf(text);
  const named = (["m", "f"] as const).filter((sex) => words.some((word) => SEX_WORDS[sex].test(word)));
  if (named.length > 0) return named.length === 1 ? named[0] : undefined;
  const letter = /[\d\p{Ll}][ _-]([MFW])(\.\w+)?$/u.exec(text)?.[1];
  return letter === undefined ? undefined : SEX_LETTERS[letter.toLowerCase()];
}

/** A cell or a name that is nothing but a sex. */
export function sexOfWord(text: string): Sex | undefined {
  const key = wordKey(text);
  const bySex = (["m", "f"] as const).find((sex) => SEX_WORDS[sex].test(key));
  return bySex ?? (Object.hasOwn(SEX_LETTERS, key) ? SEX_LETTERS[key] : undefined);
}

/** What the values must be divided by. "4 %" in a title is an interest rate, and no unit. */
function unitIn(text: string): number | undefined {
  const unnumbered = text.replaceAll("_", " ").replace(/[\d½¼¾] ?(%|‰|prozent|per ?cent|promille)/gi, "");
  if (PER_MILLE.test(unnumbered) || TIMES_1000.test(text)) return 1000;
  return PER_CENT.test(unnumbered) ? 100 : undefined;
}

const OF_DEATHS = /sterb|mortalit|décès|death/i;

export function speaksOfDeaths(text: string): boolean {
  return OF_DEATHS.test(text) || quantityIn(text) === "q";
}

/** Rates by age that lie between 0 and 1, and so could pass for death rates. */
const OTHER_RATES = new RegExp(
  [
    /trend|improvement|verbesserung|reduction|reduktion|réduction|riduzione|am[ée]lioration|miglioramento|tend[ae]n[cz]/,
    /projection scale|\bscale (mp|aa|bb|g2?)\b|abnahme|rückgang/,
    /inciden[cz]|inzidenz|invalidi(si)?erung|invalidit(ä|ae)ts(wahrsch|rate|h[äa])|disablement|disability (rate|prob|incep)/,
    /(taux|probabilit\S+|tass[oi]) d(['’]|i |e devenir )invalid|invalidation|entrée en invalidité/,
    /reaktivierung|r[ée]activation|recovery|heirat|marriage|married|mariage|marié|matrimonio|coniugat/,
    /lapse|turnover|withdrawal|storno|austritt|fluktuation|démission|retirement (rate|prob)|pensionierungs/,
    /umwandlungss|conversion rate|taux de conversion|salary (scale|increase)|lohn(skala|entwicklung)|selektionsfaktor|selection factor/,
    /central (death|mortality)|force of mortality|sterbeintensit|sterbeziffer/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "i",
);
const DISABILITY = /invalidit|invalidenwahrsch|disability/i;
/** In "Mortality with improvement", what follows the preposition is not the subject. */
const QUALIFIER =
  /(?<=\S)[\s,(]+(mit|ohne|inkl|exkl|nach(?! (alter|geschl))|vor|with(out)?|incl(uding)?|excl(uding)?|after|before|using|projected|avec|sans|après|con|senza)(?!\p{L}).*/iu;

export function namesOtherRates(text: string): boolean {
  const subject = text.replaceAll("_", " ").replace(QUALIFIER, "");
  return OTHER_RATES.test(subject) || (DISABILITY.test(subject) && !OF_DEATHS.test(subject));
}

export function periodIn(text: string): string | undefined {
  return PERIOD.exec(text)?.[0];
}

export function isPeriod(text: string): boolean {
  return periodIn(text) === text;
}

/** In "qx in ‰, ix in %" each clause speaks of its own symbols. One with no symbol speaks of all that it can mean. */
export function unitInTitle(title: string, quantity: Quantity | undefined): number | undefined {
  const isDeath = quantity === undefined || quantity.startsWith("q");
  const symbolsIn = (clause: string): (Quantity | undefined)[] =>
    clause.split(/[\s,;:()]+/).flatMap((word) => {
      const { quantity: named, index } = readHeading(word);
      return index === undefined || named === "ignore" ? [] : [named];
    });
  // A clause ends with its unit, so that "qx, ix in ‰" is one.
  const clauses = [""];
  for (const part of title.split(/[,;] /)) {
    clauses[clauses.length - 1] += `${part} `;
    if (unitIn(part) !== undefined) clauses.push("");
  }
  const speaksOfAll = (clause: string) =>
    symbolsIn(clause).length === 0
      ? isDeath || !OF_DEATHS.test(clause) || /invalid|disab/i.test(clause)
      : isDeath && symbolsIn(clause).includes("q");
  const own = clauses.find((clause) => symbolsIn(clause).includes(quantity)) ?? clauses.find(speaksOfAll);
  return own === undefined ? undefined : unitIn(own.trim());
}

export function isDependentByTitle(title: string): boolean {
  return /(^|\s)(abh(ä|ae)ngige \S*wahrsch|dependent probab|probabilités dépendantes)/i.test(title);
}

/** "Stand Kalenderjahr 2017" dates a table, and says nothing of its columns. */
export function yearKindInTitle(title: string): YearKind | undefined {
  return yearKindIn(
    title.replace(/(kalenderjahr|calendar year|année civile|anno civile) \d{4}(?! ?([-–]|bis|to|à))/gi, ""),
  );
}

export function yearKindIn(text: string): YearKind | undefined {
  const key = wordKey(text);
  const isBirth = /jahrgang|geburtsjahr|birthyear|yearofbirth|cohort|kohorte|naissance|nascita/.test(key);
  const isCalendar = /kalenderjahr|calendaryear|beobachtungsjahr|anneecivile|annocivile/.test(key);
  if (isBirth === isCalendar) return undefined;
  return isBirth ? "birth" : "calendar";
}

/** The corner of a matrix, such as "Age \ Year", counts by what runs down it. */
export function isAgeHeading(text: string): boolean {
  const key = wordKey(text.split(/[\\/]/)[0]);
  return (
    /^((attained|exact|vollendetes|erreichtes)?(ages?|(lebens)?alter|altersjahre?)(revolu|atteint)?|eta|x|y)[xy]?((in|en)?(years|jahren?|ans|annees|anni))?$/.test(
      key,
    ) && !/^[xy]{2}$/.test(key)
  );
}

export function isSexHeading(text: string): boolean {
  return /^(sexe?|sesso|gender|genre|geschl(echt)?)$/.test(wordKey(text));
}

export function yearKindOfHeading(text: string): YearKind | undefined {
  return /^(year|jahr|annee|anno|period[eo]?|zeitraum)$/.test(wordKey(text)) ? "calendar" : yearKindIn(text);
}

export interface Heading {
  readonly quantity?: Quantity;
  /** The letter that stands for the age. By custom x is a man's and y a woman's. */
  readonly index?: "x" | "y";
  readonly sex?: Sex;
  readonly unit?: number;
  readonly isDependent: boolean;
  /** t in q[x]+t. */
  readonly selectYear?: number;
  /** The year of one column of a matrix. */
  readonly year?: number;
  /** It says nothing but a sex, a unit, a year or a period. */
  readonly isBare: boolean;
}

function lookUp(words: Partial<Record<Quantity, string>>, key: string): Quantity | undefined {
  return QUANTITIES.find((quantity) => words[quantity]?.split(" ").includes(key));
}

function meaningOf(key: string): Pick<Heading, "quantity" | "index"> {
  const named = QUANTITIES.find((quantity) => wordKey(quantity) === key) ?? lookUp(WORDS, key);
  if (named !== undefined) return { quantity: named };
  const ofMen = lookUp(SYMBOLS, key);
  if (ofMen !== undefined) return { quantity: ofMen, index: "x" };
  const ofWomen = lookUp(
    SYMBOLS,
    key.replace(/[xy]/g, (letter) => (letter === "x" ? "y" : "x")),
  );
  return ofWomen === undefined ? {} : { quantity: ofWomen, index: "y" };
}

/** The symbol in "Sterbewahrscheinlichkeit [q(x)]", or before a year and a variant, as in "qx2001G". */
function symbolIn(text: string): Pick<Heading, "quantity" | "index"> {
  const symbol = /\[([^\]]+)\]$|^(q[xy]) ?\d{4}/i.exec(text.trim())?.slice(1).find(Boolean);
  const meaning = symbol === undefined || namesOtherRates(text) ? {} : meaningOf(wordKey(symbol));
  return meaning.index === undefined ? {} : meaning;
}

/** @param hasSexLetters Whether "qx w" is of women, as it is beside a "qx m", and not of widows. */
export function readHeading(text: string, hasSexLetters = false): Heading {
  const withoutUnit = text.replace(TIMES_1000, "").replaceAll("_", " ").replace(PER_MILLE, " ").replace(PER_CENT, " ");
  const words = wordsOf(
    withoutUnit
      .replace(HALF_YEAR, "")
      .replace(PERIOD, " ")
      .replace(YEAR, " $& ")
      .replace(/\(\d\d?\)/, "")
      .replace(DEPENDENT, " "),
  );
  const sexOf = (word: string) => (/^[wh]$/.test(word) && !hasSexLetters ? undefined : sexOfWord(word));
  const isYear = (word: string) => /^(18|19|2[0-3])\d\d$/.test(word);
  const key = words.filter((word) => !sexOf(word) && !isYear(word) && !FILLERS.test(word)).join("");
  const select = /^q\W*\[[xy]\]\s*(?:\+\s*(\d+))?/i.exec(withoutUnit.trim());
  const year = words.find(isYear);
  const meaning = meaningOf(AGE_DIFFERENCE.test(text) ? "" : key);
  return {
    ...(select === null
      ? { ...symbolIn(withoutUnit), ...meaning }
      : { quantity: "q_select", selectYear: Number(select[1] ?? 0) }),
    sex: words.map(sexOf).find(Boolean),
    unit: unitIn(text),
    isDependent: DEPENDENT.test(withoutUnit),
    year: year === undefined ? undefined : Number(year),
    isBare: key === "",
  };
}

/** The symbol or column that a title or a sheet's name gives to a matrix, as in "qxi Männer". */
export function quantityIn(text: string): Quantity | undefined {
  const words = text.split(/[\s,;:()]+/).filter((word) => word.length > 1);
  const named = [text, ...words].map((word) => readHeading(word).quantity);
  return named.find((quantity) => quantity !== undefined && quantity !== "ignore");
}

export function isRemarksHeading(text: string): boolean {
  return lookUp(WORDS, wordKey(text)) === "ignore";
}

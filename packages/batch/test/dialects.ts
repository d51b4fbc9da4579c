import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import iconv from "iconv-lite";
import Papa from "papaparse";

const FIELDS = [
  "id",
  "sex",
  "birthDate",
  "status",
  "salary",
  "savings",
  "pension",
  "pensionStart",
  "pensionEnd",
  "married",
  "spouseBirthDate",
  "group",
];
const AMOUNTS = ["salary", "savings", "pension"];

const LANGUAGES = [
  {
    headings:
      "id,sex,birth_date,status,salary,savings,pension,pension_start,pension_end,married,spouse_birth_date,group",
    monthly: "Monthly pension",
    words: "m,f,yes,no,active,disabled,retired,survivor,orphan,child,divorce,bridging",
  },
  {
    headings:
      "Vers.-Nr.,Geschlecht,Geburtsdatum,Rentenart,Versicherter Lohn (CHF),Altersguthaben,Jährliche Rente,Rentenbeginn,Befristet bis,Zivilstand,GebDat Partner,Arbeitgeber",
    monthly: "Rente pro Monat",
    words: "männlich,W,verheiratet,ledig,Aktiv,IR,AR,Witwenrente,WAR,KR,Scheidungsrente,Ueberbrueckungsrente",
  },
  {
    headings:
      "N° assuré,Sexe,Né(e) le,Statut,Salaire assuré,Avoir de vieillesse,Rente annuelle,Début du droit,Fin du droit,État civil,Naissance conjoint,Employeur",
    monthly: "Rente mensuelle",
    words: "H,F,marié,célibataire,Actif,Invalide,Retraité,Veuve,Orphelin,Enfant,Rente de divorce,Rente transitoire",
  },
  {
    headings:
      "MATRICOLA,SESSO,DATA DI NASCITA,TIPO DI RENDITA,SALARIO ASSICURATO,AVERE DI VECCHIAIA,RENDITA ANNUA,INIZIO DEL DIRITTO,FINE DEL DIRITTO,STATO CIVILE,DATA DI NASCITA DEL CONIUGE,DITTA",
    monthly: "Rendita mensile",
    words: "1,2,coniugato,celibe,attivo,invalidità,vecchiaia,vedova,orfano,figlio,divorzio,rendita transitoria",
  },
];

const grouped = (amount, group, mark) =>
  amount
    .toFixed(2)
    .replace(".", mark)
    .replace(/\B(?=(\d{3})+[.,])/g, group);
const AMOUNT_STYLES = {
  plain: String,
  swiss: (amount) => grouped(amount, "'", "."),
  curly: (amount) => grouped(amount, "’", ".").replace(".00", ".–"),
  french: (amount) => grouped(amount, "\u00a0", ","),
  spaced: (amount) => grouped(amount, " ", ","),
  german: (amount) => grouped(amount, ".", ","),
  english: (amount) => grouped(amount, ",", "."),
  francs: (amount) => `Fr. ${grouped(amount, "'", ".")}`,
};

const serialOf = (year, month, day) => Date.UTC(year, month - 1, day) / 86_400_000 + 25_569;
const DATE_STYLES = {
  iso: (year, month, day) => `${year}-${month}-${day}`,
  swiss: (year, month, day) => `${day}.${month}.${year}`,
  short: (year, month, day) => `${Number(day)}.${Number(month)}.${year}`,
  twoDigits: (year, month, day) => `${day}.${month}.${year.slice(2)}`,
  slashes: (year, month, day) => `${day}/${month}/${year}`,
  american: (year, month, day) => `${month}/${day}/${year}`,
  compact: (year, month, day) => `${year}${month}${day}`,
  timestamp: (year, month, day) => `${year}-${month}-${day} 00:00:00`,
  serial: (year, month, day) => String(serialOf(year, month, day)),
};

const ENCODERS = {
  utf8: (text) => Buffer.from(text),
  bom: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => iconv.encode(text, "utf16le", { addBOM: true }),
  utf16be: (text) => iconv.encode(text, "utf16be"),
  windows: (text) => iconv.encode(text, "windows-1252"),
  mac: (text) => iconv.encode(text, "macintosh"),
};

export const anyDialect = fc.record({
  language: fc.constantFrom(...LANGUAGES),
  format: fc.constantFrom("text", "text", "text", "xlsx", "xls"),
  isTyped: fc.boolean(),
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  delimiter: fc.constantFrom(..."\t,;|"),
  newline: fc.constantFrom("\n", "\r\n", "\r"),
  quotes: fc.boolean(),
  amounts: fc.constantFrom(...Object.keys(AMOUNT_STYLES)),
  dates: fc.constantFrom(...Object.keys(DATE_STYLES)),
  isMonthly: fc.boolean(),
  order: fc.shuffledSubarray([...FIELDS, "note"], { minLength: FIELDS.length + 1 }),
  hasTitle: fc.boolean(),
  hasTotals: fc.boolean(),
  pageLength: fc.constantFrom(17, 1000),
});

/** The members' file as a fund with these habits would save it. */
export function writeInDialect(members, dialect) {
  const { language, order, isMonthly } = dialect;
  const isTyped = dialect.isTyped && dialect.format !== "text";
  const words = Object.fromEntries(
    LANGUAGES[0].words.split(",").map((word, index) => [word, language.words.split(",")[index]]),
  );
  const stated = (member, field) =>
    field === "pension" && isMonthly && field in member ? member[field] / 12 : member[field];
  const amountCell = (amount) => (isTyped ? amount : AMOUNT_STYLES[dialect.amounts](amount));

  function cellOf(member, field) {
    if (field === "note") return `${member.id}, "see" file;\nnext line`;
    const value = stated(member, field);
    if (value === undefined) return "";
    if (AMOUNTS.includes(field)) return amountCell(value);
    if (/^\d{4}-/.test(value))
      return isTyped
        ? { t: "n", v: serialOf(...value.split("-")), z: "dd.mm.yyyy" }
        : DATE_STYLES[dialect.dates](...value.split("-"));
    return field === "married" ? words[value ? "yes" : "no"] : (words[value] ?? value);
  }

  const header = order.map((field) =>
    field === "pension" && isMonthly
      ? language.monthly
      : (language.headings.split(",")[FIELDS.indexOf(field)] ?? "Bemerkung"),
  );
  const total = (field) =>
    amountCell(Math.round(100 * members.reduce((sum, member) => sum + (stated(member, field) ?? 0), 0)) / 100);
  const rows = [
    ...(dialect.hasTitle ? [["Bestand per 31.12.2025"], []] : []),
    ...members.flatMap((member, row) => [
      ...(row % dialect.pageLength === 0 ? [header] : []),
      order.map((field) => cellOf(member, field)),
    ]),
    ...(dialect.hasTotals
      ? [
          order.map(() => ""),
          order.map((field) => (field === "id" ? "Total" : AMOUNTS.includes(field) ? total(field) : "")),
        ]
      : []),
  ];
  if (dialect.format !== "text") return workbookOf({ Bestand: rows }, dialect.format);
  const { delimiter, newline, quotes } = dialect;
  return ENCODERS[dialect.encoding](Papa.unparse(rows, { delimiter, newline, quotes }));
}

export function workbookOf(sheets, bookType = "xlsx", settings = {}, compression = false) {
  const workbook = { ...XLSX.utils.book_new(), Workbook: settings };
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(workbook, XLSX.utils.aoa_to_sheet(rows), name);
  return XLSX.write(workbook, { type: "buffer", bookType, compression });
}

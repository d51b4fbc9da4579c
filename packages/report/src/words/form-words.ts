// The problems' own words speak of flags and of a file's keys. One who fills in forms is told of fields instead.
import type { TextValue, TextValues } from "@barwert/core";
import { fieldNames } from "./field-names.ts";
import type { Language } from "./language.ts";
import { type Messages, messagesIn, type WordKey, type Words, wordsOf } from "./words.ts";

/** Remedies that many problems share, by their keys or codes. Any other is in the catalogues as `remedy.KEY`. */
const SHARED_REMEDIES: Partial<Record<WordKey, string>> = {
  "remedies.readAs": "column-missing.amount column-missing.memberHeader columns-ignored",
  "remedies.notUsed": "column-repeated.rivals too-many-groups",
  "remedies.savingsParts":
    "column-repeated.savings column-repeated.parts column-repeated.onePart payments-ignored.savings",
  "remedies.dateOrder": "date-order-ambiguous date-order-mixed date-order-differs",
  "remedies.decimalMark": "decimal-mark-ambiguous decimal-mark-mixed decimal-mark-differs",
  "remedies.ownWords":
    "sex-ambiguous status-ambiguous status-missing word-unknown.statusCell word-unknown.sexCell word-unknown.marriedCell",
  "remedies.period": "pension-period-ambiguous pension-looks-monthly",
  "remedies.sheet": "sheet-hidden list-of-leavers.sheet",
  "remedies.plans": "plan-not-given.column plan-unknown.blank plan-unknown.cell",
  "remedies.meaning": `column-unknown.rates sex-in-doubt column-missing.deathRates column-repeated.imported no-mortality.title
    no-mortality.falling no-mortality.unnamed no-mortality scale-in-doubt.negative scale-in-doubt.name`,
  "remedies.part": "years-in-doubt.notDeaths part-needed.noDeaths part-needed.tables part-needed.years",
  "remedies.baseYear": "base-year-missing.basis base-year-missing.imported",
  "remedies.perCent": `interest-invalid.shape interest-out-of-range.rate interest-unusual conversion-unusual share-unusual
    outlook-rate-unusual rate-invalid.setting`,
  "remedies.conversionLosses": "conversion-losses-unprovided conversion-losses-unprovided.members",
  "remedies.operator": `worker-died.thread no-workers worker-version program-fault program-fault.worker file-too-large.job
    disk-full.database database-damaged`,
};

/** What these put in quotes are the headings that a file must have. */
const OF_HEADINGS = /^(column-missing|rate-ambiguous|return-unit-doubtful|years-in-doubt|scenario-invalid)\b/;
const QUOTED_KEY = /(["«]\s?)([a-z][\w.]*)(\s?["»])/g;
/** Such a value is a key or a column's name. `{key}` becomes `{keyLabel}`, since a `select` still needs the value itself. */
const NAMING_VALUES = /\{(subject|key|keys|type|columnName|column|columns)\}/g;

function reworded(messages: Messages): Map<string, string> {
  const own = new Map(messages);
  for (const [shared, keys] of Object.entries(SHARED_REMEDIES))
    for (const key of keys.split(/\s+/)) own.set(`remedy.${key}`, messages.get(shared) ?? "");
  for (const [key, message] of [...own]) {
    const [, part, replaced] = /^(message|remedy|phrase)\.(.+)$/.exec(key) ?? [];
    if (part !== undefined) own.set(part === "phrase" ? replaced : `${replaced}:${part}`, message);
  }
  return own;
}

function load(language: Language): Words {
  const plain = messagesIn(language);
  const fieldOf = fieldNames(plain);
  const withLabels = (text: string) =>
    text.replace(QUOTED_KEY, (whole, open, key, close) => {
      const label = fieldOf(key);
      return label === undefined ? whole : open + label + close;
    });
  const messages = reworded(plain);
  for (const [key, message] of messages) {
    if (!/:(message|remedy)$|^basisImport\./.test(key)) continue;
    messages.set(key, (OF_HEADINGS.test(key) ? message : withLabels(message)).replace(NAMING_VALUES, "{$1Label}"));
  }
  const eachOf = (prefix: string) => (list: string) =>
    list.replace(/[^, ]+/g, (name) => plain.get(`${prefix}.${name}`) ?? name);
  const labellers: Readonly<Record<string, (value: string) => string>> = {
    subject: withLabels,
    keys: withLabels,
    key: (key) => fieldOf(key) ?? key,
    type: eachOf("provision"),
    columnName: eachOf("column"),
    column: eachOf("quantity"),
    columns: eachOf("quantity"),
  };
  const labelsOf = (values: TextValues) =>
    Object.entries(values).flatMap(([name, value]): [string, TextValue][] =>
      name in labellers ? [[`${name}Label`, typeof value === "string" ? labellers[name](value) : value]] : [],
    );
  return wordsOf(language, messages, (values) => ({ ...values, ...Object.fromEntries(labelsOf(values)) }));
}

const loaded = new Map<Language, Words>();

/** The catalogue as the dashboard speaks it. */
export function formWordsIn(language: Language): Words {
  const words = loaded.get(language) ?? load(language);
  loaded.set(language, words);
  return words;
}

import { formatQuantity, type Phrase, spelt, type TextValues } from "@barwert/core";
import { type Formatters, IntlMessageFormat } from "intl-messageformat";
import { MESSAGES, type MessageValues } from "../../generated/messages.ts";
import type { Language } from "./language.ts";

type Key = keyof MessageValues;

/** The key of a message that takes no values. */
export type WordKey = { [Each in Key]: MessageValues[Each] extends undefined ? Each : never }[Key];

/** One language's catalogue. */
export interface Words {
  <Each extends Key>(key: Each, ...values: [Each] extends [WordKey] ? [] : [MessageValues[Each]]): string;
  readonly language: Language;
  /** For a key that comes from data: nothing if the catalogue lacks the key, or `values` lack what its message needs. */
  known(key: string, values?: TextValues): string | undefined;
  /** A phrase that cannot be translated stays in English. */
  phrase(phrase: Phrase): string;
}

/** Numbers are written the Swiss way in every language, as in the tables. */
const FORMATTERS: Formatters = {
  getNumberFormat: () => ({ format: formatQuantity }) as Intl.NumberFormat,
  getDateTimeFormat: (...choice) => new Intl.DateTimeFormat(...choice),
  getPluralRules: (...choice) => new Intl.PluralRules(...choice),
};

export type Messages = ReadonlyMap<string, string>;

export function messagesIn(language: Language): Messages {
  return new Map(Object.entries(JSON.parse(MESSAGES[language])));
}

/** `withValues` may add to the values of each message. */
export function wordsOf(language: Language, messages: Messages, withValues = (values: TextValues) => values): Words {
  const parsed = new Map<string, IntlMessageFormat>();

  function format(key: string, values: TextValues = {}): string {
    const message = messages.get(key);
    if (message === undefined) throw new RangeError(`no message has the key "${key}"`);
    if (!/[{]|''/.test(message)) return message;
    const formatter =
      parsed.get(key) ?? new IntlMessageFormat(message, language, {}, { ignoreTag: true, formatters: FORMATTERS });
    parsed.set(key, formatter);
    const plain = Object.entries(withValues(values)).map(([name, value]) => [
      name,
      typeof value === "object" ? spelt(value, phrase) : value,
    ]);
    return String(formatter.format(Object.fromEntries(plain)));
  }

  function known(key: string, values?: TextValues): string | undefined {
    try {
      return messages.has(key) ? format(key, values) : undefined;
    } catch (error) {
      if (Reflect.get(Object(error), "code") === "MISSING_VALUE") return undefined;
      throw error;
    }
  }

  function phrase({ key, values, text }: Phrase): string {
    return known(key, values) ?? text;
  }

  return Object.assign(format, { language, known, phrase }) as Words;
}

const loaded = new Map<Language, Words>();

export function wordsIn(language: Language): Words {
  const words = loaded.get(language) ?? wordsOf(language, messagesIn(language));
  loaded.set(language, words);
  return words;
}

// Turns English messages into typed functions. The core may have no dependency, and `value` must start at once, so
// neither can load a library to format them. A test holds each function to the library's result.
import { TYPE } from "@formatjs/icu-messageformat-parser";
import { argumentsOf, parseMessage } from "./read.mjs";

const literal = JSON.stringify;

function conditionOf({ type, value: name }, choice) {
  if (type === TYPE.select) return `v.${name} === ${literal(choice)}`;
  if (choice === "one") return `Math.abs(v.${name}) === 1`;
  if (choice.startsWith("=")) return `v.${name} === ${choice.slice(1)}`;
  throw new Error(`English has no plural form "${choice}"`);
}

function expressionOf(elements, counted) {
  const parts = elements.map((element) => {
    const { type, value } = element;
    if (type === TYPE.literal) return literal(value);
    if (type === TYPE.argument) return `spelt(v.${value})`;
    if (type === TYPE.number || type === TYPE.pound) return `formatQuantity(v.${value ?? counted})`;
    const { other, ...choices } = element.options;
    const branch = (option) => expressionOf(option.value, type === TYPE.plural ? value : counted);
    const tests = Object.entries(choices).map(
      ([choice, option]) => `${conditionOf(element, choice)} ? ${branch(option)} : `,
    );
    return `(${tests.join("")}${branch(other)})`;
  });
  return parts.join(" + ") || '""';
}

/** The type of the values that the messages take, or nothing if they take none. */
export function valuesTypeOf(...messages) {
  const found = [...argumentsOf(messages.flatMap(parseMessage))];
  return found.length === 0 ? undefined : `{ ${found.map(([name, type]) => `${name}: ${type}`).join("; ")} }`;
}

function functionOf([key, entry]) {
  const messages = typeof entry === "string" ? [entry] : [entry.message, entry.remedy];
  const type = valuesTypeOf(...messages);
  const results = messages.map((message) => expressionOf(parseMessage(message))).join(", ");
  return `  ${literal(key)}: (${type ? `v: ${type}` : ""}) => ${typeof entry === "string" ? results : `[${results}]`},`;
}

/** A module that exports `finding` and `phrase` for the entries. */
export function problemsModule(entries, core) {
  const table = (isPhrase) =>
    Object.entries(entries)
      .filter(([, entry]) => (typeof entry === "string") === isPhrase)
      .map(functionOf)
      .join("\n");
  return `${core}
export const finding = findingsFrom({\n${table(false)}\n});
export const phrase = phrasesFrom({\n${table(true)}\n});
export type FindingKey = Parameters<typeof finding>[0];
export type PhraseKey = Parameters<typeof phrase>[0];
`;
}

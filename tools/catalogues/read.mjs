// Reads the catalogues, and refuses them unless every language has the English keys, with the same arguments.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, TYPE } from "@formatjs/icu-messageformat-parser";

export const parseMessage = (message) => parse(message, { ignoreTag: true });

/** Each argument's name and its type in TypeScript. One that is counted or chosen by is narrower than one that is shown. */
export function argumentsOf(elements, found = new Map()) {
  for (const { type, value: name, options = {} } of elements) {
    if (type === TYPE.argument) found.set(name, found.get(name) ?? "TextValue");
    else if (type === TYPE.number || type === TYPE.plural) found.set(name, "number");
    else if (type === TYPE.select) found.set(name, "string");
    else if (type !== TYPE.literal && type !== TYPE.pound) throw new Error(`{${name}} must be formatted by the caller`);
    for (const option of Object.values(options)) argumentsOf(option.value, found);
  }
  return found;
}

/** A problem's entry holds two messages, which become `key:message` and `key:remedy`. */
export function flattened(entries) {
  return Object.entries(entries).flatMap(([key, entry]) =>
    typeof entry === "string" ? [[key, entry]] : ["message", "remedy"].map((part) => [`${key}:${part}`, entry[part]]),
  );
}

function choicesOf(elements) {
  return elements.flatMap(({ type, value: name, options = {} }) =>
    Object.entries(options).flatMap(([choice, { value }]) => [
      ...(type === TYPE.select ? [`${name}=${choice}`] : []),
      ...choicesOf(value),
    ]),
  );
}

/** What a translation must share with the English: the arguments, and the choices of each `select`. */
function signatureOf(message) {
  const elements = parseMessage(message);
  return [...new Set([...argumentsOf(elements).keys(), ...choicesOf(elements)])].sort().join(", ");
}

function faultOf(message, english) {
  if (english === undefined) return "has no English entry";
  if (typeof message !== "string" || message === "") return "is missing";
  try {
    if (signatureOf(message) !== signatureOf(english))
      return `has the arguments (${signatureOf(message)}), and the English (${signatureOf(english)})`;
    const types = argumentsOf(parseMessage(english));
    const counted = [...argumentsOf(parseMessage(message))].find(
      ([name, type]) => type === "number" && types.get(name) !== "number",
    );
    return counted && `counts {${counted[0]}}, so the English must write {${counted[0]}, number} or a plural`;
  } catch (error) {
    return `is no ICU message: ${error.message}`;
  }
}

function faultsOf(catalogues) {
  const faults = [];
  const homes = new Map();
  for (const [file, entries] of Object.entries(catalogues.en)) {
    const english = new Map(flattened(entries));
    for (const key of english.keys()) {
      if (homes.has(key)) faults.push(`en/${file}: "${key}" is also in ${homes.get(key)}`);
      homes.set(key, file);
    }
    for (const [language, files] of Object.entries(catalogues)) {
      const messages = new Map(flattened(files[file] ?? {}));
      for (const key of new Set([...english.keys(), ...messages.keys()])) {
        const fault = faultOf(messages.get(key), english.get(key));
        if (fault !== undefined) faults.push(`${language}/${file}: "${key}" ${fault}`);
      }
    }
  }
  return faults;
}

/** By language and then by file, such as `de` and `problems/core.json`. */
export function readCatalogues(folder) {
  const filesOf = (language) =>
    readdirSync(join(folder, language), { recursive: true })
      .filter((file) => file.endsWith(".json"))
      .sort()
      .map((file) => [file.replaceAll("\\", "/"), JSON.parse(readFileSync(join(folder, language, file), "utf8"))]);
  const catalogues = Object.fromEntries(
    readdirSync(folder).map((language) => [language, Object.fromEntries(filesOf(language))]),
  );
  const faults = faultsOf(catalogues);
  if (faults.length > 0) throw new Error(`The catalogues disagree:\n${faults.join("\n")}`);
  return catalogues;
}

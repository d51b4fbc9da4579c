import { type Finding, type Plan, SEXES, STATUS_CODES, STATUSES, UNKNOWN } from "@barwert/core";
import { meaningIn, wordKey } from "../../tabular/words.ts";
import {
  isDash,
  isPlaceholder,
  marriedOfWord,
  type StatusWord,
  sexOfWord,
  statusOfWord,
} from "../vocabulary/member-words.ts";
import type { Column } from "./layout.ts";
import type { Mapping } from "./mapping.ts";

/** Beside the codes of STATUSES: a blank cell, and a pensioner of no stated kind. */
export const BLANK_STATUS = STATUSES.length;
export const SOME_PENSIONER = STATUSES.length + 1;

export function statusCodeOf(word: StatusWord): number {
  return word === "pensioner" ? SOME_PENSIONER : STATUS_CODES[word];
}

export function isNothing(text: string): boolean {
  return isPlaceholder(text) || isDash(text);
}

function unknownWord(what: string, usual: string, example: string): Finding {
  return {
    code: "word-unknown",
    message: `this is no known ${what}`,
    remedy: `Write ${usual}, or explain the word in a --mapping file: ${example}.`,
  };
}

export const STATUS_MISSING: Finding = {
  code: "status-missing",
  message: "the status is missing",
  remedy: 'Fill it in, or say what a blank means in a --mapping file: {"status": {"": "active"}}.',
};

export function statusMeaning(text: string, mapping: Mapping): number | Finding {
  if (isNothing(text) && (text === "" || meaningIn(mapping.status, text) === undefined)) return BLANK_STATUS;
  const word = meaningIn(mapping.status, text) ?? statusOfWord(text);
  if (word !== undefined) return statusCodeOf(word);
  if (wordKey(text) !== "wr")
    return unknownWord("status", `one of ${STATUSES.join(", ")}`, '{"status": {"XY": "retired"}}');
  return {
    code: "status-ambiguous",
    message: "WR may be a widow's pension or an orphan's",
    remedy: 'Say which in a --mapping file: {"status": {"WR": "survivor"}}.',
  };
}

export function sexMeaning(text: string, { field }: Column, mapping: Mapping): number | Finding {
  const sex = meaningIn(mapping.sex, text) ?? (isDash(text) ? undefined : sexOfWord(text));
  if (sex !== undefined) return SEXES.indexOf(sex);
  if (field === "spouseSex" && (isNothing(text) || text === "0")) return UNKNOWN;
  if (isNothing(text)) return { code: "sex-missing", message: "the sex is missing", remedy: "Write m or f." };
  return unknownWord("sex", "m or f", '{"sex": {"0": "m", "1": "f"}}');
}

/** Codes of marital status differ from fund to fund, so there an unknown one leaves the member collective. */
export function marriedMeaning(text: string, { form }: Column, mapping: Mapping): number | Finding {
  const isCode = form === "weak" && text.length < 3;
  const word =
    meaningIn(mapping.married, text) ?? (isCode ? undefined : marriedOfWord(text.replace(/^([01])[.,]0+$/, "$1")));
  if (word !== undefined) return Number(word === "yes");
  return form === "weak" || isNothing(text) ? UNKNOWN : unknownWord("answer", "yes or no", '{"married": {"X": "yes"}}');
}

/** A single plan takes every member; whether the column allows that is judged for the sheet as a whole. */
export function planMeaning(text: string, plans: readonly Plan[], mapping: Mapping): number | Finding {
  if (plans.length === 1) return 0;
  const key = wordKey(meaningIn(mapping.plan, text) ?? text);
  const index = plans.findIndex(({ name }) => name !== undefined && wordKey(name) === key);
  if (index >= 0) return index;
  return {
    code: "plan-unknown",
    message: text === "" ? "the plan is missing" : "there is no such plan",
    remedy: `Name one of ${plans.map(({ name }) => name).join(", ")}, or add it with --plan NAME=FILE.`,
  };
}

/** For text that is kept, an id or a group: two spellings of one name would count as two. */
export function garbledText(text: string): Finding | undefined {
  if (!/\ufffd|Ã[\u0080-\u00bf]|\0/.test(text)) return undefined;
  return {
    code: "text-garbled",
    message: "the text is garbled, or is not in the encoding of the rest of the file",
    remedy: "Correct it, or export the file again as UTF-8. For a text file, --encoding may also settle it.",
  };
}

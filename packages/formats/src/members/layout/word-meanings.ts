import { type Finding, type Plan, SEXES, STATUS_CODES, STATUSES, UNKNOWN } from "@barwert/core";
import { finding } from "#problems";
import { plainNumber } from "../../tabular/grid.ts";
import { UNCALCULATED } from "../../tabular/sheet.ts";
import { meaningIn, wordKey } from "../../tabular/words.ts";
import {
  answerOfWord,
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

const STATUS_UNKNOWN = finding("word-unknown.statusCell", { statuses: STATUSES.join(", ") });
const SEX_UNKNOWN = finding("word-unknown.sexCell");
const ANSWER_UNKNOWN = finding("word-unknown.marriedCell");
const TEXT_GARBLED = finding("text-garbled");
export const STATUS_MISSING = finding("status-missing");

export function statusMeaning(text: string, mapping: Mapping): number | Finding {
  if (isNothing(text) && (text === "" || meaningIn(mapping.status, text) === undefined)) return BLANK_STATUS;
  const word = meaningIn(mapping.status, text) ?? statusOfWord(text);
  if (word !== undefined) return statusCodeOf(word);
  return wordKey(text) === "wr" ? finding("status-ambiguous") : STATUS_UNKNOWN;
}

export function sexMeaning(text: string, { field }: Column, mapping: Mapping): number | Finding {
  const sex = meaningIn(mapping.sex, text) ?? (isDash(text) ? undefined : sexOfWord(text));
  if (sex !== undefined) return SEXES.indexOf(sex);
  if (field === "spouseSex" && (isNothing(text) || text === "0")) return UNKNOWN;
  if (isNothing(text)) return finding("sex-missing.member");
  return SEX_UNKNOWN;
}

/** Codes of marital status differ from fund to fund, so there an unknown one leaves the member collective. */
export function marriedMeaning(text: string, { form }: Column, mapping: Mapping): number | Finding {
  const isCode = form === "weak" && text.length < 3;
  const word =
    meaningIn(mapping.married, text) ?? (isCode ? undefined : marriedOfWord(text.replace(/^([01])[.,]0+$/, "$1")));
  if (word !== undefined) return Number(word === "yes");
  return form === "weak" || isNothing(text) ? UNKNOWN : ANSWER_UNKNOWN;
}

/** A single plan takes every member; whether the column allows that is judged for the sheet as a whole. */
export function planMeaning(text: string, plans: readonly Plan[], mapping: Mapping): number | Finding {
  if (plans.length === 1) return 0;
  const key = wordKey(meaningIn(mapping.plan, text) ?? text);
  const index = plans.findIndex(({ name }) => name !== undefined && wordKey(name) === key);
  if (index >= 0) return index;
  return finding(text === "" ? "plan-unknown.blank" : "plan-unknown.cell", {
    plans: plans.map(({ name }) => name).join(", "),
  });
}

/** For text that is kept, an id or a group: two spellings of one name would count as two. */
export function garbledText(text: string): Finding | undefined {
  if (text === UNCALCULATED) return finding("formula-uncalculated");
  return /\ufffd|Ã[\u0080-\u00bf]|\0/.test(text) ? TEXT_GARBLED : undefined;
}

export function insuredMeaning(text: string): number | Finding {
  const word = /^x$/i.test(text) ? "yes" : answerOfWord(text.replace(/^([01])[.,]0+$/, "$1"));
  if (word !== undefined) return Number(word === "yes");
  return isNothing(text) ? UNKNOWN : finding("word-unknown.insuredCell");
}

/** A bare number up to this is a fraction, so 1 is all, and 1.2 is too much rather than 1.2 %. */
const LARGEST_FRACTION = 2;

/** 0.6, 60 or 60 %. NaN for a blank. */
export function shareMeaning(text: string): number | Finding {
  if (isNothing(text)) return Number.NaN;
  const stated = plainNumber(text.replace(/\s*%$/, ""));
  if (!(stated >= 0)) return finding("share-invalid");
  return text.includes("%") || stated > LARGEST_FRACTION ? Number((stated / 100).toPrecision(12)) : stated;
}

import { createHash } from "node:crypto";
import { type Finding, refuse } from "@barwert/core";
import { finding } from "#problems";
import type { Fields } from "./fields.ts";
import type { FundSettings } from "./session.ts";

/** Stands for stored values, between the page that shows them and the action that saves over them. */
export function versionOf(stored: unknown): string {
  return createHash("sha256")
    .update(JSON.stringify(stored ?? null))
    .digest("base64url");
}

export const assumptionsIn = ({ basis, plans, interest, model, period }: FundSettings) => [
  basis,
  plans,
  interest,
  model,
  period,
];
export const nightlyIn = ({ schedule, threshold, skipInvalid }: FundSettings) => [schedule, threshold, skipInvalid];

/** The conflict, if the form was filled in from other values than these. */
export function changedSince(fields: Fields, stored: unknown): Finding | undefined {
  return fields.text("version") === versionOf(stored) ? undefined : finding("stored-differs");
}

/** By fund. One server has all of a data folder's pages, so this keeps two saves from passing their checks together. */
const lastSaves = new Map<string, Promise<unknown>>();

/** Saves unless there is a conflict with what is stored, or the user has seen it and chosen to overwrite. */
export function unlessInConflict<Result>(
  fields: Fields,
  findConflict: () => Promise<Finding | undefined>,
  save: () => Promise<Result>,
): Promise<Result> {
  const fund = fields.text("fund");
  const turn = async () => {
    const conflict = fields.text("intent") === "overwrite" ? undefined : await findConflict();
    return conflict === undefined ? save() : refuse(conflict);
  };
  const result = (lastSaves.get(fund) ?? Promise.resolve()).then(turn, turn);
  lastSaves.set(fund, result);
  return result.finally(() => lastSaves.get(fund) === result && lastSaves.delete(fund));
}

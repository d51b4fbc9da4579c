import { checkOutlook, OUTLOOK_KEYS, type Outlook, settle } from "@barwert/core";
import * as z from "zod/mini";
import { readJsonFile } from "./json-file.ts";
import { checked, objectOf, shapeOf } from "./schema.ts";

const outlookSchema = z.lazy(() => objectOf(shapeOf(OUTLOOK_KEYS)));

/** An outlook's JSON, with the usual value of each key that is left out. */
export function parseOutlook(json: unknown): Outlook {
  const outlook = settle(OUTLOOK_KEYS, checked(outlookSchema, json));
  checkOutlook(outlook);
  return outlook;
}

export function readOutlook(file: string): Promise<Outlook> {
  return readJsonFile(file, parseOutlook);
}

import { existsSync } from "node:fs";
import { checkOutlook, OUTLOOK_KEYS, type Outlook, outlookWith } from "@barwert/core";
import * as z from "zod/mini";
import { installedPath } from "../files/installation.ts";
import { forecastShape } from "./forecast-terms.ts";
import { readJsonFile } from "./json-file.ts";
import { checked, objectOf, shapeOf } from "./schema.ts";

const outlookSchema = z.lazy(() => objectOf({ ...shapeOf(OUTLOOK_KEYS), ...forecastShape() }));

/** An outlook's JSON, with the usual value of each key that is left out. */
export function parseOutlook(json: unknown): Outlook {
  const outlook = outlookWith(checked(outlookSchema, json) as Partial<Outlook>);
  checkOutlook(outlook);
  return outlook;
}

export const EXAMPLE_OUTLOOK = "illustrative";

export function readExampleOutlook(): Promise<Outlook> {
  return readJsonFile(installedPath("tables", "outlooks", `${EXAMPLE_OUTLOOK}.outlook.json`), parseOutlook);
}

/** A file that does not exist may be the example's name. */
export function readOutlook(file: string): Promise<Outlook> {
  return file === EXAMPLE_OUTLOOK && !existsSync(file) ? readExampleOutlook() : readJsonFile(file, parseOutlook);
}

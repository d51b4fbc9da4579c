import { existsSync, statSync } from "node:fs";
import { openSource, readBytes } from "../files/byte-source.ts";
import { LIMITS } from "../files/limits.ts";
import { readText } from "../tabular/encoding.ts";
import { type Grid, readGrids } from "../tabular/grid.ts";
import { rateFileOfGrids } from "./grid-series.ts";
import type { RateFile } from "./rate-series.ts";
import { isSoaCsv, rateFileOfSoaCsv } from "./soa-csv.ts";

/** From the text of an XTbML file, or the sheets of a CSV file or workbook. `file` is what messages call it. */
export async function parseRateFile(file: string, content: string | readonly Grid[]): Promise<RateFile> {
  if (typeof content === "string") return (await import("./xtbml.ts")).rateFileOfXtbml(file, content);
  const grids = content.map((grid) => ({ ...grid, place: { ...grid.place, file } }));
  return grids.length === 1 && isSoaCsv(grids[0]) ? rateFileOfSoaCsv(file, grids[0]) : rateFileOfGrids(file, grids);
}

/** A pipe can be read only once, so it is not looked into, and must hold a table of cells. */
async function xmlTextOf(path: string): Promise<string | undefined> {
  if (!existsSync(path) || !statSync(path).isFile()) return undefined;
  const source = openSource(path, LIMITS.smallFileBytes);
  // Whatever the encoding, "<" comes first, after any byte-order mark, zeros and white space.
  const first = readBytes(source, 0, 256).find((byte) => byte > 32 && byte < 128);
  const text = first === "<".charCodeAt(0) ? await readText(source, path) : undefined;
  // A web page and Excel's XML have rows, and XTbML has none.
  return /<(tr|(ss:)?Row)[\s>]/i.test(text ?? "") ? undefined : text;
}

/** The content decides what a file is, not its name. */
export async function readRateFile(path: string, name = path): Promise<RateFile> {
  return parseRateFile(name, (await xmlTextOf(path)) ?? (await readGrids(path, name)));
}

import { existsSync } from "node:fs";
import { readGrids } from "../tabular/grid.ts";
import { rateFileOfGrids } from "./grid-series.ts";
import type { RateFile } from "./rate-series.ts";

/** `FILE#part` names a part of a file, unless a file has that very name. */
export function splitPart(argument: string): { readonly path: string; readonly part?: string } {
  const mark = argument.lastIndexOf("#");
  if (mark <= 0 || existsSync(argument)) return { path: argument };
  return { path: argument.slice(0, mark), part: argument.slice(mark + 1) };
}

export async function readRateFile(path: string): Promise<RateFile> {
  return rateFileOfGrids(path, await readGrids(path));
}

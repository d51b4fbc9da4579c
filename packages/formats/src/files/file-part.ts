import { existsSync } from "node:fs";

/** `FILE#part` names a part of a file, unless a file has that very name. */
export function splitPart(argument: string): { readonly path: string; readonly part?: string } {
  const mark = argument.lastIndexOf("#");
  if (mark <= 0 || existsSync(argument)) return { path: argument };
  return { path: argument.slice(0, mark), part: argument.slice(mark + 1) };
}

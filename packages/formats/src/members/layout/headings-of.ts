import { type ColumnName, columnNameOf } from "@barwert/core";
import { openSheets } from "../../tabular/open-sheets.ts";
import { findHeader } from "./header.ts";
import type { Mapping } from "./mapping.ts";

/** Every heading in the files, and what it is taken for. It works where reading fails for want of a column. */
export async function headingsOf(
  files: readonly { path: string; name: string }[],
  mapping: Mapping,
): Promise<{ heading: string; readAs: ColumnName | "ignore" }[]> {
  const sheets = (
    await Promise.all(files.map(({ path, name }) => openSheets(path, { name, encoding: mapping.encoding })))
  ).flat();
  const columns = sheets.flatMap((sheet) => {
    const { headings, roles } = findHeader(sheet, mapping);
    return headings.map(
      (heading, index) => [heading, roles[index] === undefined ? "ignore" : columnNameOf(roles[index])] as const,
    );
  });
  return [...new Map(columns)].filter(([heading]) => heading !== "").map(([heading, readAs]) => ({ heading, readAs }));
}

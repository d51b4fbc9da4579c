import { type ColumnName, columnNameOf } from "@barwert/core";
import { openSheets } from "../../tabular/open-sheets.ts";
import { findHeader } from "./header.ts";
import type { Mapping } from "./mapping.ts";

const SAMPLES = 3;

/** Every heading in the files, its first values, and what it is taken for. It works where reading fails for want of a column. */
export async function headingsOf(
  files: readonly { path: string; name: string }[],
  mapping: Mapping,
): Promise<{ heading: string; readAs: ColumnName | "ignore"; samples: string[] }[]> {
  const sheets = (
    await Promise.all(files.map(({ path, name }) => openSheets(path, { name, encoding: mapping.encoding })))
  ).flat();
  const columns = sheets.flatMap((sheet) => {
    const { headings, roles, below } = findHeader(sheet, mapping);
    return headings.map((heading, index) => ({
      heading,
      readAs: roles[index] === undefined ? ("ignore" as const) : columnNameOf(roles[index]),
      samples: [...new Set(below.map((cells) => cells[index]).filter(Boolean))].slice(0, SAMPLES),
    }));
  });
  return [...new Map(columns.map((column) => [column.heading, column])).values()].filter(
    ({ heading }) => heading !== "",
  );
}

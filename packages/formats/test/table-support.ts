import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A folder with these files, for this test alone. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "barwert-tables-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function fileWith(content, name = "table.csv") {
  return join(folderWith({ [name]: content }), name);
}

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A folder for this test alone. `file(name)` is a path in it, and `file(name, content)` writes it too. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "barwert-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  function file(name, content?) {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  return { folder, file };
}

import { existsSync } from "node:fs";
import { installedPath } from "@barwert/formats";

/** A file of the invented fund at two year-ends. The manual has its members and its plan, and the fixtures the rest. */
export function yearFile(name) {
  const example = installedPath("docs/example", name);
  return existsSync(example) ? example : installedPath("apps/cli/test/fixtures/year", name);
}

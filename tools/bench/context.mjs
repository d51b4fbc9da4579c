import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { timeProcess } from "./measure.mjs";

const COMMAND = fileURLToPath(new URL("../../dist/barwert.js", import.meta.url));
const DATE = "2025-12-31";

/** What all cases share. The folder is removed when the benchmark ends. */
export function createContext(folder) {
  const path = (name) => join(folder, name);
  const barwert = (...args) => timeProcess(process.execPath, [COMMAND, ...args]);
  return {
    date: DATE,
    /** The built command's script, for a case that starts it by itself. */
    command: COMMAND,
    /** A place in the scratch folder. */
    path,
    /** Runs the command to its end, and returns what `timeProcess` does. */
    barwert,
    /** The whole job, from a member file to a result file of this name in the scratch folder. */
    value: (file, out, ...more) => barwert("value", file, "--date", DATE, "--out", path(out), "--json", ...more),
    /** The path of an invented fund, which is written once. */
    sample(members) {
      const file = path(`sample-${members}.csv`);
      if (!existsSync(file)) barwert("sample", "--members", members, "--seed", 1, "--date", DATE, "--out", file);
      return file;
    },
  };
}

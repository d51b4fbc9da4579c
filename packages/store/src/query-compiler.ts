import { setFlagsFromString } from "node:v8";

/** An engine that did not know the flag would complain on standard error. */
const NEWEST_NODE_TRIED = 26;

/**
 * Prisma's query compiler is WebAssembly, which the engine starts to optimise after a few queries. That takes as long as
 * a whole short command, and the process cannot end before it is done. So it waits for a hundred times the work.
 */
export function optimiseQueryCompilerLate(): void {
  if (Number.parseInt(process.versions.node, 10) <= NEWEST_NODE_TRIED)
    setFlagsFromString("--wasm-tiering-budget=200000000");
}

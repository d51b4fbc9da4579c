import { setFlagsFromString } from "node:v8";
import { bytesOf } from "@barwert/batch";

/** Some 1.5 million members. Beyond that, the faster code repays the longer wait for it. */
const LARGEST_SHORT_RUN_BYTES = 80e6;

/**
 * Node 20 has only one optimising compiler, which works for most of a second on each thread of a valuation. With less
 * inlining its code is a tenth slower, but ready far sooner. Later engines also have a quick compiler, and need no help.
 */
export function tuneEngineFor(memberFiles: readonly string[]): void {
  if (process.versions.v8.startsWith("11.") && bytesOf(memberFiles) < LARGEST_SHORT_RUN_BYTES) {
    setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  }
}

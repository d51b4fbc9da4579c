import { setFlagsFromString } from "node:v8";
import { bytesOf } from "@barwert/batch";

/** Some 1.5 million members. Beyond that, the faster code repays the longer wait for it. */
const LARGEST_SHORT_RUN_BYTES = 80e6;

/**
 * Node 20 has only one optimising compiler, which works for most of a second on each thread of a valuation. With less
 * inlining its code is a tenth slower, but ready far sooner. A young heap that does not grow spares fresh memory.
 * Later engines have a quick compiler and another heap, and are left as they are.
 */
const SHORT_RUN_FLAGS = "--max-inlined-bytecode-size-cumulative=150 --semi-space-growth-factor=1";

const USUAL_FLAGS = "--max-inlined-bytecode-size-cumulative=920 --semi-space-growth-factor=2";

const isTunable = () => process.versions.v8.startsWith("11.");

export function tuneEngineFor(memberFiles: readonly string[]): void {
  const isShort = bytesOf(memberFiles) < LARGEST_SHORT_RUN_BYTES;
  if (isShort && isTunable()) setFlagsFromString(SHORT_RUN_FLAGS);
}

/** IAS 19 compiles much code that runs only briefly, and keeps most of what it allocates, whatever the fund's size. */
export function tuneEngineForIas19(): void {
  if (isTunable()) setFlagsFromString("--max-inlined-bytecode-size-cumulative=200 --semi-space-growth-factor=16");
}

/** For work after the valuation that calls small functions of numbers in a hot loop. Unless inlined, each call allocates. */
export function untuneEngine(): void {
  if (isTunable()) setFlagsFromString(USUAL_FLAGS);
}

import { constants } from "node:os";
import type { PoolOptions } from "@barwert/batch";

const BAR_WIDTH = 30;
const FIRST_DRAW_MS = 150;
const REDRAW_MS = 80;
const CLEAR_LINE = "\r\u001b[K";
/** Windows sends no SIGTERM, but SIGBREAK for Ctrl-Break and SIGHUP when its console is closed. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

/** How long a cancelled run may take to tidy up. Unfinished files are removed at the exit in any case. */
const GRACE_MS = 3000;

/** The reason of a run that a signal ended. */
export class Interrupted extends Error {
  /** As a shell reports it. */
  readonly exitStatus: number;

  constructor(signal: (typeof SIGNALS)[number]) {
    super("Cancelled. No partial file is left.");
    this.exitStatus = 128 + constants.signals[signal];
  }
}

/** Runs `work` with a signal that Ctrl-C aborts. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>, graceMs = GRACE_MS): Promise<T> {
  const controller = new AbortController();
  function interrupt(signal: (typeof SIGNALS)[number]): void {
    const reason = new Interrupted(signal);
    if (controller.signal.aborted) process.exit(reason.exitStatus);
    controller.abort(reason);
    setTimeout(() => process.exit(reason.exitStatus), graceMs).unref();
  }
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** Runs `work` so that Ctrl-C cancels it, with a progress bar if standard error is a terminal. */
export async function withProgress<T>(
  label: string,
  work: (control: Pick<PoolOptions, "signal" | "onProgress">) => Promise<T>,
): Promise<T> {
  let nextDraw = performance.now() + FIRST_DRAW_MS;
  let isShown = false;
  function draw(share: number): void {
    if (performance.now() < nextDraw) return;
    nextDraw = performance.now() + REDRAW_MS;
    isShown = true;
    const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    process.stderr.write(`${CLEAR_LINE}${label} ${bar} ${Math.floor(100 * share)} %`);
  }
  try {
    return await interruptible((signal) => work({ signal, onProgress: process.stderr.isTTY ? draw : undefined }));
  } finally {
    if (isShown) process.stderr.write(CLEAR_LINE);
  }
}

import type { EventEmitter } from "node:events";
import type { Problem } from "@barwert/core";
import type { Endpoint } from "comlink";

/** An error would lose its problems on the way between processes, so they travel as data. */
export type Reply<Value> = { readonly value: Value } | { readonly problems: readonly Problem[] };

/** A child process, or the child's own `process`, as comlink wants it. */
export function endpointOf(side: EventEmitter, send: (message: object) => void): Endpoint {
  return {
    postMessage: send,
    addEventListener: (_type, listener) =>
      side.on("message", (data) => (listener as (event: object) => void)({ data })),
    // Comlink listens once for as long as the process lives.
    removeEventListener: () => undefined,
  };
}

"use client";

import type { FormEvent, ReactNode } from "react";

function tick({ currentTarget, target }: FormEvent<HTMLElement>): void {
  const box = currentTarget.querySelector<HTMLInputElement>("[type=checkbox]");
  if (box !== null && box !== target) box.checked = true;
}

/** Its fields count only while its box is ticked, so typing in one ticks it. */
export function TicksWhenTyped({ children }: { children: ReactNode }) {
  return <div onInput={tick}>{children}</div>;
}

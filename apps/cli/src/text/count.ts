import { formatQuantity } from "@barwert/core";

export function countOf(count: number, noun: string): string {
  return `${formatQuantity(count)} ${noun}${count === 1 ? "" : "s"}`;
}

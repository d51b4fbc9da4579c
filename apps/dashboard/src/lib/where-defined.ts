import { InputError } from "@barwert/core";

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from + 1) }, (_, index) => from + index);
}

/** A plot has a gap where a basis lacks a rate. But if it would be all gaps, the first one's reason is thrown. */
export function whereDefined<Value>(
  points: readonly number[],
  valueAt: (point: number) => Value,
  mayBeEmpty = false,
): (Value | undefined)[] {
  const refusals: InputError[] = [];
  const values = points.map((point) => {
    try {
      return valueAt(point);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error);
      return undefined;
    }
  });
  if (!mayBeEmpty && refusals.length > 0 && refusals.length === points.length) throw refusals[0];
  return values;
}

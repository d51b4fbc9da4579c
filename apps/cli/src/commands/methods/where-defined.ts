import { InputError } from "@barwert/core";

/** For a figure that the rates may not give, beside others that they do. `onRefusal` is told why. */
export function whereDefined<Value>(compute: () => Value, onRefusal: (cause: string) => void): Value | undefined {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onRefusal(error.problems[0].message);
    return undefined;
  }
}

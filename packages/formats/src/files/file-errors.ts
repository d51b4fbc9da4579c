import { InputError } from "@barwert/core";
import { finding, phrase } from "#problems";

/** The system's error as one that a user can act on. Any other error is returned as it is. */
export function fileError(error: unknown, file: string, action: "read" | "written"): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  const errno = String(error.code);
  const values = { cause: phrase("fileError.cause", { errno }), advice: phrase("fileError.advice", { errno }) };
  const key = action === "read" ? "file-unreadable.system" : "file-unwritable.system";
  return new InputError([{ ...finding(key, values), file }]);
}

export function withFileErrors<T>(file: string, action: "read" | "written", work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError(error, file, action);
  }
}

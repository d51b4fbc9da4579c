import { InputError } from "@barwert/core";

const CAUSES: Readonly<Record<string, readonly [message: string, remedy: string]>> = {
  ENOENT: ["there is no such file or folder", "Check the path."],
  ENOTDIR: ["a part of the path is no folder", "Check the path."],
  ENAMETOOLONG: ["the name is too long", "Check the path."],
  ELOOP: ["the path's links run in a circle", "Check the path."],
  EISDIR: ["this is a folder", "Name a file."],
  EACCES: ["permission is denied", "Check the rights of the file and its folder."],
  EPERM: ["permission is denied", "Check the rights of the file and its folder, and close it in other programs."],
  EBUSY: ["another program holds the file", "Close it there."],
  EROFS: ["the disk is read-only", "Choose another place."],
  ENOSPC: ["the disk is full", "Free some space, or choose another disk."],
  EDQUOT: ["the disk quota is used up", "Free some space, or choose another disk."],
  EFBIG: ["the file has grown larger than the system allows", "Raise the limit, or choose another disk."],
};

/** The system's error as one that a user can act on. Any other error is returned as it is. */
export function fileError(error: unknown, file: string, action: "read" | "written"): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  const [cause, remedy] = CAUSES[String(error.code)] ?? [
    `the system reports ${error.code}`,
    "Check the path and the disk.",
  ];
  const code = action === "read" ? "file-unreadable" : "file-unwritable";
  return new InputError([{ code, file, message: `it cannot be ${action}: ${cause}`, remedy }]);
}

export function withFileErrors<T>(file: string, action: "read" | "written", work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError(error, file, action);
  }
}

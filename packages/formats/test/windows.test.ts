import { expect, test, vi } from "vitest";
import { identityOf, isOnShare, renamePatiently } from "../src/index.ts";
import { scratch } from "./scratch.ts";

const failing = (code, times) => {
  const rename = vi.fn(() => {
    if (rename.mock.calls.length <= times) throw Object.assign(new Error(code), { code });
  });
  return rename;
};

test("on Windows a rename waits for a file that is held, and for nothing else", () => {
  const held = failing("EPERM", 2);
  renamePatiently("a", "b", held, "win32");
  expect(held).toHaveBeenCalledTimes(3);
  expect(() => renamePatiently("a", "b", failing("ENOENT", 1), "win32")).toThrow("ENOENT");
  expect(() => renamePatiently("a", "b", failing("EPERM", 1), "linux")).toThrow("EPERM");
});

test("two new files whose names differ in case are one file on Windows", () => {
  const { file } = scratch();
  const areSame = (platform) => identityOf(file("Out.csv"), platform) === identityOf(file("out.csv"), platform);
  expect([areSame("win32"), areSame("linux")]).toEqual([true, false]);
});

test.each([
  [String.raw`\\server\share\barwert`, true],
  [String.raw`\\?\UNC\server\share`, true],
  [String.raw`\\?\C:\barwert`, false],
  [String.raw`C:\barwert`, false],
])("%s is on a share: %s", (path, expected) => expect(isOnShare(path)).toBe(expected));

import { printable, refuse } from "@barwert/core";
import { finding } from "#problems";

const LONGEST_NAME = 100;

/** Of anything that a user names: a fund, a plan, a run, a key. */
export function checkedName(text: string): string {
  const name = text.trim().normalize();
  if (name !== "" && name.length <= LONGEST_NAME && printable(name) === name) return name;
  return refuse(finding("name-invalid.stored", { most: LONGEST_NAME }), { value: text });
}

import type { ByAge } from "../life/present-values.ts";

/**
 * k̄(x) = (k(x−1) + k(x))/2: the children at the exact age x, where k is tabulated at x+½.
 * It is k itself at the table's first age. M. Chuard (1988), eq. 3b.
 */
export function childrenAtBirthday(children: ByAge, firstAge: number, age: number): number {
  return age === firstAge ? children(age) : (children(age - 1) + children(age)) / 2;
}

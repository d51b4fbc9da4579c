/** Another machine's exp and pow may differ in the last bit. */
const FLOAT_NOISE = 1e-12;

/** Only what the stored run has is compared, since a later version may compute more. */
export function differences(stored: unknown, now: unknown, path: string): string[] {
  if (typeof stored === "number" && typeof now === "number")
    return Math.abs(stored - now) <= FLOAT_NOISE * Math.abs(stored) ? [] : [path];
  if (typeof stored !== "object" || stored === null || typeof now !== "object" || now === null)
    return stored === now ? [] : [path];
  if (Array.isArray(stored) && stored.length !== Reflect.get(now, "length")) return [path];
  return Object.entries(stored).flatMap(([key, value]) =>
    differences(value, Reflect.get(now, key), path === "" ? key : `${path}.${key}`),
  );
}

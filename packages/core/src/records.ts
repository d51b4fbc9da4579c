export function recordOf<Key extends string, Item>(
  keys: readonly Key[],
  itemOf: (key: Key) => Item,
): Record<Key, Item> {
  return Object.fromEntries(keys.map((key) => [key, itemOf(key)])) as Record<Key, Item>;
}

export function recordOf<Key extends string, Item>(
  keys: readonly Key[],
  itemOf: (key: Key) => Item,
): Record<Key, Item> {
  return Object.fromEntries(keys.map((key) => [key, itemOf(key)])) as Record<Key, Item>;
}

/** The entry of a key, which is made if there is none. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

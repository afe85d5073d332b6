interface Table<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The table's value for `key`, made on first use. */
export function memoised<Key, Value>(table: Table<Key, Value>, key: Key, make: () => Value): Value {
  const value = table.get(key) ?? make();
  table.set(key, value);
  return value;
}

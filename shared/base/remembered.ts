/** Works a value out once for each object, which must not change, and forgets it along with that object. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key)!;
  };
}

const MOST_KEPT = 4;

/** Works a value out once for each list of numbers, and keeps the few that were last worked out. */
export function rememberedLately<Numbers extends number[], Value>(
  compute: (...numbers: Numbers) => Value,
): (...numbers: Numbers) => Value {
  const values = new Map<string, Value>();
  return (...numbers) => {
    const key = numbers.join();
    if (!values.has(key)) values.set(key, compute(...numbers));
    if (values.size > MOST_KEPT) values.delete(values.keys().next().value!);
    return values.get(key)!;
  };
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    // A copy, for the sake of V8. Once the arrays of one literal have lived long, it makes all later
    // ones in its old space, where they keep short-lived items alive.
    else groups.set(key, [item].slice());
  }
  return groups;
}

/** Any JSON value. */
export type Json = null | boolean | number | string | Json[] | JsonObject;

/** A JSON object. */
export interface JsonObject {
  [key: string]: Json;
}

/** A JSON Schema. */
export type Schema = boolean | JsonObject;

/** The keys and indexes that lead from the root of a JSON value to one of its parts. */
export type Path = readonly (string | number)[];

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isString(value: unknown): value is string {
  return typeof value === "string";
}

export function isSchema(value: unknown): value is Schema {
  return typeof value === "boolean" || isObject(value);
}

/** An own property or an item, so that `constructor` and `length` are ordinary names. */
export function member(holder: Json | undefined, key: string | number): Json | undefined {
  if (Array.isArray(holder)) {
    if (typeof key === "number") return holder[key];
    return /^(0|[1-9]\d*)$/.test(key) ? holder[Number(key)] : undefined;
  }
  return isObject(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined;
}

/** The indexes of an array, as strings. `Object.keys` gives the same, but is slow for arrays. */
export function listIndexes(array: readonly unknown[]): string[] {
  return array.map((_, index) => String(index));
}

export function valueAt(root: Json | undefined, path: Path): Json | undefined {
  return path.reduce<Json | undefined>(member, root);
}

/** Assigns an own property, even one named `__proto__`. */
export function setMember(holder: object, key: string, value: unknown): void {
  if (key === "__proto__") {
    const descriptor = { value, enumerable: true, writable: true, configurable: true };
    Object.defineProperty(holder, key, descriptor);
  } else {
    (holder as Record<string, unknown>)[key] = value;
  }
}

/** A deep copy of a JSON value. It is much faster than `structuredClone` for small values. */
export function copy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copy) as T;
  if (!isObject(value)) return value;
  const result = {};
  for (const key of Object.keys(value)) setMember(result, key, copy(value[key]));
  return result as T;
}

/** The JSON type of a value, with its article: "an array". */
export function describeType(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

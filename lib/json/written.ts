// JavaScript values forget two things that a JSON text says: the order of integer-like keys and
// the spelling of numbers (`1.0`, 20-digit integers). Both are kept here, beside the values, by
// the object or array that holds them. The values themselves stay plain.

import { type Json, setMember } from "./json.ts";

const keyOrders = new WeakMap<object, readonly string[]>();
const spellings = new WeakMap<object, Map<string, string>>();

export function rememberKeys(holder: object, keys: readonly string[]): void {
  keyOrders.set(holder, keys);
}

export function rememberSpelling(holder: object, key: string, spelling: string): void {
  spellings.set(holder, (spellings.get(holder) ?? new Map()).set(key, spelling));
}

/** The keys of an object in the order of its source text. */
export function writtenKeys(holder: object): readonly string[] {
  return keyOrders.get(holder) ?? Object.keys(holder);
}

/** A value, given by its object or array and its key. A number's spelling can be found only so. */
export type Slot = readonly [holder: object, key: string];

export function slotValue(slot: Slot): Json {
  return (slot[0] as Record<string, Json>)[slot[1]] as Json;
}

/** How a number was written, where that is not how JavaScript would write it. */
export function writtenNumber(slot: Slot): string | undefined {
  return spellings.get(slot[0])?.get(slot[1]);
}

/** Sets `target[key]` to the value in `from`, spelling included, and returns `target`. */
export function withSlot<T extends object, K extends string>(
  target: T,
  key: K,
  from: Slot,
): T & Record<K, Json> {
  const value = slotValue(from);
  setMember(target, key, value);
  const spelling = typeof value === "number" ? writtenNumber(from) : undefined;
  if (spelling !== undefined) rememberSpelling(target, key, spelling);
  return target as T & Record<K, Json>;
}

/** A value with its key orders and spellings, in a form that can be sent to another thread. */
export interface Packed<T> {
  value: T;
  keyOrders: [holder: object, keys: readonly string[]][];
  spellings: [holder: object, byKey: Map<string, string>][];
}

export function pack<T>(value: T): Packed<T> {
  const packed: Packed<T> = { value, keyOrders: [], spellings: [] };
  function visit(holder: unknown): void {
    if (typeof holder !== "object" || holder === null) return;
    const [keys, byKey] = [keyOrders.get(holder), spellings.get(holder)];
    if (keys) packed.keyOrders.push([holder, keys]);
    if (byKey) packed.spellings.push([holder, byKey]);
    Object.values(holder).forEach(visit);
  }
  visit(value);
  return packed;
}

/** The value, with its key orders and spellings known on this thread. */
export function unpack<T>(packed: Packed<T>): T {
  for (const [holder, keys] of packed.keyOrders) keyOrders.set(holder, keys);
  for (const [holder, byKey] of packed.spellings) spellings.set(holder, byKey);
  return packed.value;
}

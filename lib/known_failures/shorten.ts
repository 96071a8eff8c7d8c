// Rewrites selectors so that they say the same in less.

import { groupBy } from "../system/group_by.ts";
import type { KnownFailure, Selector as Written } from "../format/types.generated.ts";
import { listed } from "./selector.ts";

const FIELD_ORDER = [
  "reason",
  "validityOnly",
  "fails",
  "message",
  "keyword",
  "when",
  "dialect",
  "suite",
  "file",
  "case",
  "test",
  "location",
  "anyOf",
  "except",
  "mustFail",
  "signatures",
] as const;

/** The fields whose arrays mean "any of these". */
const JOINABLE_FIELDS = [
  "location",
  "keyword",
  "test",
  "case",
  "file",
  "fails",
  "dialect",
] as const;

/** The same selector, with its fields in the usual order and no empty ones. */
export function tidy<T extends Written>(selector: T): T {
  const { anyOf, except } = selector;
  const fields: Partial<KnownFailure> = {
    ...selector,
    anyOf: anyOf?.map(tidy),
    except: except?.length ? except.map(tidy) : undefined,
  };
  const present = FIELD_ORDER.filter((name) => fields[name] !== undefined);
  return Object.fromEntries(present.map((name) => [name, fields[name]])) as Written as T;
}

/** The distinct values as a field has them: one alone, or several in an array. */
export function oneOrMany<T>(values: readonly T[]): T | T[] {
  const distinct = [...new Set(values)];
  return distinct.length === 1 ? distinct[0]! : distinct;
}

/** Joins selectors that differ in just one field into one selector with an array there. */
export function joinSelectors(selectors: readonly Written[]): Written[] {
  let joined = selectors.map(tidy);
  for (const field of JOINABLE_FIELDS) {
    const groups = groupBy(
      joined,
      (selector) => JSON.stringify({ ...selector, [field]: field in selector }),
    );
    joined = [...groups.values()].map((alike) => {
      const values = alike.flatMap((selector) => listed<unknown>(selector[field]) ?? []);
      return values.length === 0 ? alike[0]! : { ...alike[0], [field]: oneOrMany(values) };
    });
  }
  return joined;
}

/** One selector for all that the given ones cover, with the fields that they share written once. */
export function union(selectors: readonly Written[]): Written {
  const parts = joinSelectors(selectors);
  if (parts.length === 1) return parts[0]!;
  const isShared = (field: keyof Written): boolean =>
    parts.every((part) => JSON.stringify(part[field]) === JSON.stringify(parts[0]![field]));
  // `message` must stand beside `fails` or below it, and `except` cannot stand alone.
  const shared = Object.entries(parts[0]!).filter(([field]) =>
    field !== "anyOf" && isShared(field as keyof Written) &&
    (field !== "message" || isShared("fails"))
  );
  const anyOf = parts.flatMap((part): Written[] => {
    const own = Object.entries(part).filter(([field]) => !shared.some(([name]) => name === field));
    const fields = own.map(([field]) => field).join();
    return fields === "anyOf"
      ? part.anyOf!
      : [fields === "except" ? part : Object.fromEntries(own)];
  });
  const coversAll = anyOf.some((part) => Object.keys(part).length === 0);
  return { ...Object.fromEntries(shared), ...coversAll ? {} : { anyOf } };
}

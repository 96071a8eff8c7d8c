// Rewrites selectors so that they say the same in less.

import { groupBy } from "../system/group_by.ts";
import type { KnownFailure, Selector as Written } from "../format/types.generated.ts";
import { listed } from "./selector.ts";

const FIELD_ORDER = [
  "reason",
  "suite",
  "fails",
  "message",
  "keyword",
  "when",
  "dialect",
  "file",
  "case",
  "test",
  "location",
  "anyOf",
  "except",
] as const;

/** The same selector, with its fields in the usual order and no empty ones. */
export function tidied<T extends Written>(selector: T): T {
  const { anyOf, except } = selector;
  const fields: Partial<KnownFailure> = {
    ...selector,
    anyOf: anyOf?.map(tidied),
    except: except?.map(tidied),
  };
  const present = FIELD_ORDER.filter((name) => fields[name] !== undefined);
  return Object.fromEntries(present.map((name) => [name, fields[name]])) as Written as T;
}

export function oneOrMany<T>(values: readonly T[]): T | T[] {
  const distinct = [...new Set(values)];
  return distinct.length === 1 ? distinct[0]! : distinct;
}

/** Joins selectors that differ in one field into one with a list. */
export function joined(places: readonly Written[]): Written[] {
  return (["location", "keyword", "test", "case", "file", "fails"] as const).reduce(
    (left, field) =>
      [
        ...groupBy(
          left,
          (place) => JSON.stringify({ ...place, [field]: place[field] === undefined }),
        ).values(),
      ]
        .map((alike) =>
          alike[0]![field] === undefined ? alike[0]! : {
            ...alike[0],
            [field]: oneOrMany(alike.flatMap((place) => listed<unknown>(place[field])!)),
          }
        ),
    [...places],
  );
}

/** One selector for all that the given ones cover, with what they share written once. */
export function union(selectors: readonly Written[]): Written {
  const parts = joined(selectors);
  if (parts.length === 1) return parts[0]!;
  const shared = Object.entries(parts[0]!).filter(([field, value]) =>
    field !== "anyOf" && value !== undefined &&
    parts.every((part) => JSON.stringify(part[field as keyof Written]) === JSON.stringify(value))
  );
  const anyOf = parts.flatMap((part): Written[] => {
    const own = Object.entries(part)
      .filter(([field, value]) => value !== undefined && !shared.some(([name]) => name === field));
    return own.length === 1 && part.anyOf ? part.anyOf : [Object.fromEntries(own)];
  });
  const coversAll = anyOf.some((part) => Object.keys(part).length === 0);
  return { ...Object.fromEntries(shared), ...coversAll ? {} : { anyOf } };
}

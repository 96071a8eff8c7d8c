// An outline is a small copy of a test file that has only what our meta-schemas look at. Validating
// it takes much less time and memory than validating the file.

import { groupBy } from "../system/group_by.ts";
import { isObject, type Json, member } from "../json/json.ts";
import { parseValue } from "../json/parse_value.ts";

/**
 * The members whose content the meta-schemas constrain. For any other member, only its type
 * matters.
 */
const STRUCTURED = new Set([
  "suite",
  "tests",
  "assertions",
  "specification",
  "externalSchemas",
  "compatibility",
  "output",
]);

/** The JSON text of an empty value of the same type. */
function emptyValueText(value: Json): string {
  if (typeof value === "string") return '""';
  if (typeof value !== "object") return typeof value === "number" ? "0" : "true";
  return value === null ? "null" : Array.isArray(value) ? "[]" : "{}";
}

export class Outline {
  /** The file with other members emptied, and one item of each shape in its arrays. */
  readonly value: Json;
  /** For an array of the file, the indexes that each item of its outline stands for. */
  readonly #origins = new Map<Json[], number[][]>();

  constructor(private readonly file: Json) {
    // Hyperjump cannot put half of a surrogate pair in a location.
    const text = this.#textOf(file).replace(
      /\\\\|\\ud[89a-f]../g,
      (escape) => escape.length > 2 ? "?" : escape,
    );
    this.value = parseValue(text);
  }

  #textOf(value: Json): string {
    if (isObject(value)) {
      const members = Object.keys(value).map((name) => {
        const inside = STRUCTURED.has(name)
          ? this.#textOf(value[name]!)
          : emptyValueText(value[name]!);
        return `${JSON.stringify(name)}:${inside}`;
      });
      return `{${members.join()}}`;
    }
    if (!Array.isArray(value)) return JSON.stringify(value);
    const shapes = groupBy(
      value.keys(),
      (i) => isObject(value[i]) ? this.#textOf(value[i]) : emptyValueText(value[i]!),
    );
    this.#origins.set(value, [...shapes.values()]);
    return `[${[...shapes.keys()].join()}]`;
  }

  /** The places in the file that a place in the outline stands for. */
  *findOrigins(
    [step, ...rest]: readonly string[],
    value: Json | undefined = this.file,
  ): Generator<string[]> {
    if (step === undefined) return yield [];
    const steps = Array.isArray(value) ? this.#origins.get(value)![Number(step)]! : [step];
    for (const origin of steps) {
      for (const below of this.findOrigins(rest, member(value, origin) ?? null)) {
        yield [String(origin), ...below];
      }
    }
  }
}

// A test file reduced to what our meta-schemas look at. A validator copies all that it is given,
// and most of a file is schemas, instances and parts of one and the same shape.

import { isObject, type Json, member } from "../format/json.ts";

/** The members whose inside the meta-schemas constrain. Of any other, only the type counts. */
const STRUCTURED = new Set([
  "suite",
  "tests",
  "assertions",
  "specification",
  "externalSchemas",
  "compatibility",
]);

function emptied(value: Json): Json {
  if (typeof value === "string") return "";
  if (typeof value !== "object") return typeof value === "number" ? 0 : true;
  return value && (Array.isArray(value) ? [] : {});
}

export class Outline {
  /** The file with other members emptied, and one item of each shape in its arrays. */
  readonly value: Json;
  /** For an array of the file, the indexes that each item of its outline stands for. */
  readonly #origins = new Map<Json[], number[][]>();

  constructor(private readonly file: Json) {
    this.value = this.#outline(file);
  }

  #outline(value: Json): Json {
    if (isObject(value)) {
      // Hyperjump cannot put half of a surrogate pair in a location.
      return Object.fromEntries(
        Object.keys(value).map((name) => [
          name.toWellFormed(),
          STRUCTURED.has(name) ? this.#outline(value[name]!) : emptied(value[name]!),
        ]),
      );
    }
    if (!Array.isArray(value)) return value;
    const shapes = new Map<string, { item: Json; indexes: number[] }>();
    value.forEach((original, index) => {
      const item = isObject(original) ? this.#outline(original) : emptied(original);
      const shape = JSON.stringify(item);
      if (shapes.get(shape)?.indexes.push(index)) return;
      shapes.set(shape, { item, indexes: [index] });
    });
    this.#origins.set(value, [...shapes.values()].map(({ indexes }) => indexes));
    return [...shapes.values()].map(({ item }) => item);
  }

  /** The places in the file that a place in the outline stands for. */
  *originsOf(
    [step, ...rest]: readonly string[],
    value: Json | undefined = this.file,
  ): Generator<string[]> {
    if (step === undefined) return yield [];
    const steps = Array.isArray(value) ? this.#origins.get(value)![Number(step)]! : [step];
    for (const origin of steps) {
      for (const below of this.originsOf(rest, member(value, origin) ?? null)) {
        yield [String(origin), ...below];
      }
    }
  }
}

// A copy of a sample that one step of shrinking may change at will. Afterwards its references are
// mended, so that a step need not care what points at the subschemas that it moves.

import { V1 } from "../../format/dialects.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  type Path,
  type Schema,
  setMember,
  valueAt,
} from "../../json/json.ts";
import { splitPointer } from "../../locations/pointer.ts";
import type { Reference, SchemaIndex } from "../../locations/schema_index.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { addressOf, anchorOf, plainReference, pointerTo } from "../references.ts";
import { type FairSample, fairSample, indexOf, type Sample } from "../sample.ts";
import { removeUnusedDefinitions, removeUnusedExternals } from "../unused.ts";

/** One step of shrinking. */
export type Edit = (bench: Workbench) => void;

const copy = <T>(value: T): T => JSON.parse(JSON.stringify(value));

export class Workbench {
  readonly sample: Sample;
  /** Set where every reference is to be spelt afresh. */
  respells = false;
  /** Set where the failure needs a definition that nothing refers to. */
  keepsDefinitions = false;
  /** The copy of each subschema of the original, wherever it has moved since. */
  readonly #copies = new Map<Subschema, Schema>();
  /** What stands in for a schema object that has gone, as the target of references. */
  readonly #successors = new Map<Schema, Schema>();
  readonly #references: readonly Reference[];

  constructor({ dialect, schema, externalSchemas, instances, index }: FairSample) {
    this.sample = { dialect, ...copy({ schema, externalSchemas, instances }) };
    this.#references = index.references;
    for (const place of index.subschemas) {
      this.#copies.set(place, valueAt(this.#root, pathOf(place)) as Schema);
    }
  }

  get #root(): Json {
    return this.sample as unknown as Json;
  }

  /** The copy of a subschema that is an object. */
  object(place: Subschema): JsonObject {
    return this.#copies.get(place) as JsonObject;
  }

  /** Puts another schema where a subschema of the original stands. */
  replace(place: Subschema, schema: Schema): void {
    const path = pathOf(place);
    setMember(valueAt(this.#root, path.slice(0, -1)) as object, String(path.at(-1)), schema);
    if (isObject(place.schema)) this.#successors.set(this.object(place), schema);
  }

  /** Takes a subschema out of its place, to be put in another. */
  take(place: Subschema): Schema {
    const schema = this.#copies.get(place)!;
    this.replace(place, {});
    this.#successors.delete(schema);
    return schema;
  }

  /** Puts another value at a location of one instance. */
  setValue(position: number, location: string, value: Json): void {
    const path = [position, ...splitPointer(location)];
    const holder = valueAt(this.sample.instances, path.slice(0, -1));
    setMember(holder as object, String(path.at(-1)), copy(value));
  }

  /** The changed sample, with its references mended and without what none of them needs. */
  finish(): { sample: Sample; index: SchemaIndex } {
    const { sample } = this;
    let index = indexOf(sample);
    if (this.#mendReferences(index)) index = indexOf(sample);
    if (!this.keepsDefinitions && removeUnusedDefinitions(index)) index = indexOf(sample);
    if (removeUnusedExternals(sample, index)) index = indexOf(sample);
    return { sample, index };
  }

  #mendReferences(index: SchemaIndex): boolean {
    const places = new Map(index.subschemas.map((place) => [place.schema, place]));
    const find = (original: Subschema): Subschema | undefined => {
      const schema = this.#copies.get(original)!;
      const found = places.has(schema) ? schema : this.#successors.get(schema);
      return isObject(found) ? places.get(found) : undefined;
    };
    let isChanged = false;
    for (const original of this.#references) {
      const { keyword, text } = original;
      const [from, target] = [find(original.from), find(original.target!)];
      const isUri = keyword === "$ref" ||
        (keyword === "$dynamicRef" && this.sample.dialect.release !== V1);
      if (!isUri || !from || !target || keywordValue(from, keyword) !== text) continue;
      if (!this.respells && index.resolve(text, from) === target) continue;
      // The way in which it names the resource may be what the failure needs.
      const [written = ""] = text.split("#");
      const isKept = !this.respells && written !== "" &&
        index.resolve(written, from) === target.resource;
      const address = isKept ? written : addressOf(target, from);
      const anchor = anchorOf(target);
      const mended = address !== undefined && anchor && text.endsWith(`#${anchor}`)
        ? `${address}#${anchor}`
        : isKept
        ? address + pointerTo(target)
        : plainReference(target, from);
      (from.schema as JsonObject)[keyword] = mended ?? text;
      isChanged = true;
    }
    return isChanged;
  }
}

/** The sample that an edit makes of another, if it is fair. */
export function fairEdited(original: FairSample, edit: Edit): FairSample | undefined {
  const bench = new Workbench(original);
  bench.keepsDefinitions = true;
  edit(bench);
  const { sample, index } = bench.finish();
  return fairSample(sample, index);
}

/** The way to a subschema from the sample that holds it. */
function pathOf({ document, path }: Subschema): Path {
  return document === "" ? ["schema", ...path] : ["externalSchemas", document, ...path];
}

// A copy of a sample for one step of shrinking or variation to change. Its references are repaired
// afterwards, so a step may move a subschema without regard to what refers to it.

import { V1 } from "../format/dialects.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  type Path,
  type Schema,
  setMember,
  valueAt,
} from "../json/json.ts";
import { rememberSpelling, type Slot, slotValue, writtenNumber } from "../json/written.ts";
import { splitPointer } from "../locations/pointer.ts";
import type { Reference, SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue, type Subschema } from "../locations/subschema.ts";
import { findAnchor, plainReference, pointerTo, writeReference } from "./references.ts";
import { type FairSample, fairSample, indexSample, type Sample } from "./sample.ts";
import { removeUnusedDefinitions, removeUnusedExternals } from "./unused.ts";

/** One step of shrinking or variation. */
export type SampleEdit = (copy: EditableSample) => void;

/** Puts a deep copy of the value in `from` into `to`. Numbers keep their spelling, such as `1.0`. */
export function copyInto(to: Slot, from: Slot): void {
  const value = slotValue(from);
  setMember(...to, deepCopy(value));
  const spelling = writtenNumber(from);
  if (spelling !== undefined && Number(spelling) === value) rememberSpelling(...to, spelling);
  else if (writtenNumber(to) !== undefined) rememberSpelling(...to, JSON.stringify(value));
}

function deepCopy<T extends Json>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  const copy = Array.isArray(value) ? [] : {};
  for (const key of Object.keys(value)) copyInto([copy, key], [value, key]);
  return copy as T;
}

/** The path to a subschema from the sample that holds it. */
function pathInSample({ document, path }: Subschema): Path {
  return document === "" ? ["schema", ...path] : ["externalSchemas", document, ...path];
}

export class EditableSample {
  readonly sample: Sample;
  /** Set to rewrite every reference, even one that still resolves to its target. */
  respellsReferences = false;
  /** Set where definitions that nothing refers to must stay. */
  keepsUnused = false;
  /** The copy of each subschema of the original, wherever it has moved since. */
  readonly #copies = new Map<Subschema, Schema>();
  /** For each schema object that was replaced, its replacement. References are redirected to it. */
  readonly #successors = new Map<Schema, Schema>();
  readonly #references: readonly Reference[];

  constructor({ index, expectations: _, ...sample }: FairSample) {
    const { schema, externalSchemas, instances } = sample;
    this.sample = { ...sample, ...deepCopy({ schema, externalSchemas, instances }) };
    this.#references = index.references;
    for (const place of index.subschemas) {
      this.#copies.set(place, this.#valueAt(pathInSample(place)) as Schema);
    }
  }

  #valueAt(path: Path): Json | undefined {
    return valueAt(this.sample as unknown as Json, path);
  }

  /** The copy of a subschema that is an object. */
  object(place: Subschema): JsonObject {
    return this.#copies.get(place) as JsonObject;
  }

  /** Puts another schema where a subschema of the original stands. */
  replace(place: Subschema, schema: Schema): void {
    const path = pathInSample(place);
    setMember(this.#valueAt(path.slice(0, -1)) as object, String(path.at(-1)), schema);
    if (isObject(place.schema)) this.#successors.set(this.object(place), schema);
  }

  /** Takes a subschema out of its place, to be put in another. */
  take(place: Subschema): Schema {
    const schema = this.#copies.get(place)!;
    this.replace(place, {});
    this.#successors.delete(schema);
    return schema;
  }

  /** Puts a copy of the value in a slot at a location of one instance. */
  setValue(position: number, location: string, value: Slot): void {
    const path = [position, ...splitPointer(location)];
    const holder = valueAt(this.sample.instances, path.slice(0, -1));
    if (typeof holder === "object" && holder) copyInto([holder, String(path.at(-1))], value);
  }

  /** Returns the changed sample, with its references repaired and its unused schemas removed. */
  finish(): { sample: Sample; index: SchemaIndex } {
    const { sample } = this;
    let index = indexSample(sample);
    if (this.#mendReferences(index)) index = indexSample(sample);
    if (this.keepsUnused) return { sample, index };
    if (removeUnusedDefinitions(index)) index = indexSample(sample);
    if (removeUnusedExternals(sample, index)) index = indexSample(sample);
    return { sample, index };
  }

  /**
   * Points each reference at its original target again, or removes it if the target is gone.
   * Returns whether any reference changed.
   */
  #mendReferences(index: SchemaIndex): boolean {
    if (this.#references.length === 0) return false;
    const places = new Map(index.subschemas.map((place) => [place.schema, place]));
    const find = (original: Subschema): Subschema | undefined => {
      const schema = this.#copies.get(original)!;
      const found = places.has(schema) ? schema : this.#successors.get(schema);
      return isObject(found) ? places.get(found) : undefined;
    };
    let isChanged = false;
    for (const original of this.#references) {
      const { keyword, text } = original;
      const from = find(original.from);
      const isUri = keyword === "$ref" ||
        (keyword === "$dynamicRef" && this.sample.dialect.release !== V1);
      if (!isUri || !from || !original.target || keywordValue(from, keyword) !== text) continue;
      const [target, present] = [find(original.target), index.resolve(text, from)];
      if (target ? present === target && !this.respellsReferences : present) continue;
      const holder = from.schema as JsonObject;
      if (target) holder[keyword] = this.#spellReference(text, from, target, index) ?? text;
      else delete holder[keyword];
      isChanged = true;
    }
    return isChanged;
  }

  /** A reference to `target` that is as like `text` as it can be, since a bug may need its form. */
  #spellReference(
    text: string,
    from: Subschema,
    target: Subschema,
    index: SchemaIndex,
  ): string | undefined {
    const [written = ""] = text.split("#");
    const isKept = !this.respellsReferences && written !== "" &&
      index.resolve(written, from) === target.resource;
    const address = isKept ? written : writeReference(target, from);
    const anchor = findAnchor(target);
    if (address !== undefined && anchor && text.endsWith(`#${anchor}`)) {
      return `${address}#${anchor}`;
    }
    return isKept ? address + pointerTo(target) : plainReference(target, from);
  }
}

/** Applies an edit to a copy of a sample. Definitions that nothing refers to stay. */
export function applyEdit(
  original: FairSample,
  edit: SampleEdit,
): { sample: Sample; index: SchemaIndex } {
  const copy = new EditableSample(original);
  copy.keepsUnused = true;
  edit(copy);
  return copy.finish();
}

/** Applies an edit to a copy of a sample. Returns nothing if the result is not fair to test. */
export function fairEdited(original: FairSample, edit: SampleEdit): FairSample | undefined {
  const { sample, index } = applyEdit(original, edit);
  return fairSample(sample, index);
}

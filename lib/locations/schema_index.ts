import { type Dialect, LATEST, V1 } from "../format/dialects.ts";
import { isObject, isSchema, type Json, member, type Schema, valueAt } from "../json/json.ts";
import { writtenKeys } from "../json/written.ts";
import { type Clash, Identifiers } from "./identifiers.ts";
import { idKeyword, keywordIn } from "./keywords.ts";
import { metaSchemaFamily } from "./meta_schemas.ts";
import { isPointer, joinPointer, splitPointer } from "./pointer.ts";
import { selectDialect } from "./select_dialect.ts";
import { keywordValue, listKeywords, type Subschema } from "./subschema.ts";
import { resolveReference, ROOT_URI, schemeNormalForm, type Target } from "./uri.ts";

/** The documents of one case. */
export interface Documents {
  schema: Schema;
  externalSchemas?: Readonly<Record<string, Schema>>;
  retrievalUri?: string;
}

/** A `$ref`, `$recursiveRef` or `$dynamicRef`. */
export interface Reference {
  from: Subschema;
  keyword: string;
  text: string;
  /** Where it leads before any dynamic scope is considered. */
  target: Subschema | undefined;
}

/** What a subschema inherits from its parent. */
type Inherited = Pick<Subschema, "document" | "dialect" | "metaSchema" | "base">;

/** Most subschemas hold no others, and an empty map is large. */
const NO_CHILDREN: Subschema["children"] = new Map();

/** The indexes of the standard meta-schemas, one for each release. Every case shares them. */
const standardIndexes = new WeakMap<object, SchemaIndex>();

/**
 * Every subschema of a case's documents, and the URIs by which each can be named. References may
 * also lead into the standard meta-schemas, whose subschemas are not listed here.
 */
export class SchemaIndex {
  readonly root: Subschema;
  readonly subschemas: Subschema[] = [];
  readonly references: Reference[] = [];
  readonly #externals: Readonly<Record<string, Schema>>;
  readonly #defaultDialect: Dialect;
  readonly #places = new Map<string, Subschema>();
  readonly #identifiers = new Identifiers();
  readonly #targets = new Map<Subschema, Subschema | undefined>();

  /** `dialect` applies wherever no `$schema` says otherwise. */
  constructor(
    { schema, externalSchemas = {}, retrievalUri = ROOT_URI }: Documents,
    dialect: Dialect,
  ) {
    this.#externals = externalSchemas;
    this.#defaultDialect = dialect;
    const addDocument = (document: string, value: Schema, uri: string): Subschema => {
      const base = uri === ROOT_URI ? uri : resolveReference(uri, ROOT_URI)?.uri ?? uri;
      return this.#add(
        value,
        [],
        { document, dialect, metaSchema: undefined, base },
        undefined,
        true,
      );
    };
    this.root = addDocument("", schema, retrievalUri);
    for (const uri of writtenKeys(externalSchemas)) addDocument(uri, externalSchemas[uri]!, uri);
    // Following a reference can add subschemas, and so references, to the lists.
    for (const reference of this.references) {
      reference.target = this.#follow(reference);
      if (reference.keyword === "$ref") this.#targets.set(reference.from, reference.target);
    }
  }

  /** The index of the same documents, had the case's `schema` been retrieved from another URI. */
  retrievedFrom(retrievalUri: string): SchemaIndex {
    const documents = { schema: this.root.schema, externalSchemas: this.#externals, retrievalUri };
    return new SchemaIndex(documents, this.#defaultDialect);
  }

  /** The identifiers that name more than one subschema. */
  get clashes(): readonly Clash[] {
    return this.#identifiers.clashes;
  }

  /**
   * The subschema that a URI reference names, resolved against the base URI of `from`. Any equivalent
   * spelling works, so it can read the locations that implementations report.
   */
  resolve(location: string, from: Subschema = this.root): Subschema | undefined {
    const isPlainKey = from === this.root && location[0] === "#" && !location.includes("%");
    const plain = isPlainKey && this.#places.get(location);
    if (plain) return plain;
    const target = resolveReference(location, from.base);
    if (!target) return undefined;
    return this.#find(target, from);
  }

  /** The schema resource that has exactly this absolute URI. */
  resourceAt(uri: string, from: Subschema): Subschema | undefined {
    return uri === from.base ? from.resource : this.#indexHolding(uri).#identifiers.uris.get(uri);
  }

  /** The subschema that stands at `steps` below `place`. */
  below({ document, pointer }: Subschema, ...steps: string[]): Subschema | undefined {
    const key = `${document}#${pointer}${joinPointer(steps)}`;
    return this.#places.get(key) ?? this.#indexHolding(document).#places.get(key);
  }

  /** Where a reference leads when the resources in `scope`, outermost first, are being evaluated. */
  targetInScope(
    from: Subschema,
    keyword: string,
    scope: readonly Subschema[],
  ): Subschema | undefined {
    if (keyword === "$ref") return this.#indexHolding(from.document).#targets.get(from);
    const text = keywordValue(from, keyword);
    if (typeof text !== "string") return undefined;
    const anchor = ({ document, base }: Subschema, name: string): Subschema | undefined =>
      this.#indexHolding(document).#identifiers.dynamicAnchors.get(`${base}#${name}`);
    const outermost = (name: string): Subschema | undefined => {
      const resource = scope.find((resource) => anchor(resource, name));
      return resource && anchor(resource, name);
    };
    if (isDynamicName(from, keyword)) return outermost(text.replace(/^#/, ""));
    const uri = resolveReference(text, from.base);
    const target = uri && this.#find(uri, from);
    if (!target) return undefined;
    const isDynamic = anchor(target, uri.fragment) === target;
    return (isDynamic ? outermost(uri.fragment) : undefined) ?? target;
  }

  /** The index that holds a document: this one, unless it is a standard meta-schema. */
  #indexHolding(document: string): SchemaIndex {
    const family = document !== "" && !this.#identifiers.uris.has(document) &&
      metaSchemaFamily(document);
    if (!family) return this;
    if (!standardIndexes.has(family)) {
      standardIndexes.set(family, new SchemaIndex({ schema: {}, externalSchemas: family }, LATEST));
    }
    return standardIndexes.get(family)!;
  }

  /** The subschema that a resolved URI names. A default port or an empty path may differ. */
  #find({ uri, fragment }: Target, from: Subschema): Subschema | undefined {
    const resource = this.resourceAt(uri, from) ??
      this.#identifiers.findByNormalForm(uri) ?? this.resourceAt(schemeNormalForm(uri), from);
    if (!resource) return undefined;
    const holder = this.#indexHolding(resource.document);
    if (!isPointer(fragment)) return holder.#identifiers.uris.get(`${resource.base}#${fragment}`);
    return holder.#places.get(`${resource.document}#${resource.pointer}${fragment}`);
  }

  /**
   * Indexes a subschema and all those below it. `readsIdentifiers` is false inside a value that is
   * not known to be a schema, where `$id`, anchors and `$schema` have no effect.
   */
  #add(
    schema: Schema,
    path: readonly string[],
    { document, dialect, metaSchema, base }: Inherited,
    parent: Subschema | undefined,
    readsIdentifiers: boolean,
  ): Subschema {
    const declared = member(schema, "$schema");
    if (typeof declared === "string" && readsIdentifiers) {
      const own = selectDialect(declared, this.#externals) ?? dialect;
      const isRoot = !parent || typeof member(schema, idKeyword(own)) === "string";
      if (isRoot) [dialect, metaSchema] = [own, declared];
    }
    const place = {
      document,
      path,
      pointer: parent ? parent.pointer + joinPointer(path.slice(parent.path.length)) : "",
      schema,
      dialect,
      metaSchema,
      base,
      parent,
      resource: parent?.resource,
      children: NO_CHILDREN,
    } as Subschema;
    place.resource ??= place;
    this.subschemas.push(place);
    this.#places.set(`${document}#${place.pointer}`, place);
    if (!parent) this.#identifiers.declare(base, place);
    if (readsIdentifiers) this.#identifiers.read(place);

    let children: Map<string, Subschema[]> | undefined;
    for (const name of listKeywords(place)) {
      const keyword = keywordIn(dialect, name);
      const value = keywordValue(place, name)!;
      if (keyword?.role === "reference" && typeof value === "string") {
        this.references.push({ from: place, keyword: name, text: value, target: undefined });
      }
      if (!keyword?.holds) continue;
      place.children = children ??= new Map();
      children.set(
        name,
        heldSchemas(value, keyword.holds).map(([steps, child]) =>
          // Inside such a value, an earlier reference may already have added this child.
          (readsIdentifiers ? undefined : this.below(place, name, ...steps)) ??
            this.#add(child, path.concat(name, steps), place, place, readsIdentifiers)
        ),
      );
    }
    return place;
  }

  /** The target of a reference, without regard to dynamic scope. */
  #follow({ from, keyword, text }: Reference): Subschema | undefined {
    if (isDynamicName(from, keyword)) {
      const anyResource = [from, ...this.subschemas.filter((place) => place.resource === place)];
      return this.targetInScope(from, keyword, anyResource);
    }
    const target = resolveReference(text, from.base);
    return target && (this.#find(target, from) ?? this.#addPointerTarget(target, from));
  }

  /** Indexes the target of a pointer that leads into data or an unknown keyword, as a subschema. */
  #addPointerTarget({ uri, fragment }: Target, from: Subschema): Subschema | undefined {
    const resource = this.#find({ uri, fragment: "" }, from);
    if (!resource || this.#indexHolding(resource.document) !== this || !isPointer(fragment)) {
      return undefined;
    }
    const steps = splitPointer(fragment);
    const schema = valueAt(resource.schema, steps);
    if (!isSchema(schema)) return undefined;
    const path = [...resource.path, ...steps];
    const parent = path
      .map((_, length) =>
        this.#places.get(`${resource.document}#${joinPointer(path.slice(0, length))}`)
      )
      .findLast((place) => place)!;
    // The value of a keyword such as `properties` is never a schema. That of `default` may be one.
    const isKeywordValue = path.length === parent.path.length + 1 &&
      keywordIn(parent.dialect, path.at(-1)!)?.holds;
    return isKeywordValue ? undefined : this.#add(schema, path, parent, parent, false);
  }
}

/** In v1 a `$dynamicRef` is the name of a dynamic anchor, and not a URI. */
function isDynamicName({ dialect }: Subschema, keyword: string): boolean {
  return keyword === "$dynamicRef" && dialect.release === V1;
}

/** The subschemas in a keyword's value, each with the steps that lead from the value to it. */
function heldSchemas(value: Json, holds: "schemas" | "map"): [steps: string[], schema: Schema][] {
  if (holds === "schemas" && isSchema(value)) return [[[], value]];
  const keys = holds === "map"
    ? isObject(value) ? writtenKeys(value) : []
    : Array.isArray(value)
    ? Object.keys(value)
    : [];
  const members = value as Readonly<Record<string, Json>>;
  return keys.filter((key) => isSchema(members[key])).map((key) => [[key], members[key] as Schema]);
}

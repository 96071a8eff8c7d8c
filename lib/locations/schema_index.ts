import { type Dialect, LATEST, V1 } from "../format/dialects.ts";
import { isObject, isSchema, listIndexes, member, type Schema, valueAt } from "../json/json.ts";
import { writtenKeys } from "../json/written.ts";
import { type Clash, Identifiers, mayIdentify } from "./identifiers.ts";
import { idKeyword, type Keyword, keywordIn } from "./keywords.ts";
import { metaSchemaFamily } from "./meta_schemas.ts";
import { Places } from "./places.ts";
import { appendStep, isPointer, joinPointer, splitPointer } from "./pointer.ts";
import { selectDialect } from "./select_dialect.ts";
import { keywordValue, type Subschema } from "./subschema.ts";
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
  readonly #places = new Places();
  readonly subschemas: Subschema[] = this.#places.list;
  readonly references: Reference[] = [];
  readonly #externals: Readonly<Record<string, Schema>>;
  readonly #defaultDialect: Dialect;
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
      const inherited = { document, dialect, metaSchema: undefined, base };
      return this.#add(value, [], "", inherited, undefined, true);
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
    const plain = isPlainKey && this.#places.find("", location.slice(1));
    if (plain) return plain;
    const target = resolveReference(location, from.base);
    if (!target) return undefined;
    return this.#find(target, from);
  }

  /** The schema resource that has exactly this absolute URI. */
  resourceAt(uri: string, from: Subschema): Subschema | undefined {
    return uri === from.base ? from.resource : this.#indexHolding(uri).#identifiers.uris.get(uri);
  }

  /** The subschema that stands under a name or an index in the value of a keyword of `place`. */
  below(place: Subschema, keyword: string, key: string): Subschema | undefined {
    const { document } = place;
    const pointer = appendStep(appendStep(place.pointer, keyword), key);
    return this.#places.find(document, pointer) ??
      this.#indexHolding(document).#places.find(document, pointer);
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
    return holder.#places.find(resource.document, resource.pointer + fragment);
  }

  /**
   * Indexes a subschema and all those below it. `readsIdentifiers` is false inside a value that is
   * not known to be a schema, where `$id`, anchors and `$schema` have no effect.
   */
  #add(
    schema: Schema,
    path: readonly string[],
    pointer: string,
    { document, dialect, metaSchema, base }: Inherited,
    parent: Subschema | undefined,
    readsIdentifiers: boolean,
  ): Subschema {
    const names = typeof schema === "boolean" ? [] : writtenKeys(schema);
    const hasIdentifiers = readsIdentifiers && names.some(mayIdentify);
    const declared = hasIdentifiers && member(schema, "$schema");
    if (typeof declared === "string") {
      const own = selectDialect(declared, this.#externals) ?? dialect;
      const isRoot = !parent || typeof member(schema, idKeyword(own)) === "string";
      if (isRoot) [dialect, metaSchema] = [own, declared];
    }
    const place = {
      document,
      path,
      pointer,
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
    if (!parent) this.#identifiers.declare(base, place);
    if (hasIdentifiers) this.#identifiers.read(place);

    let children: Map<string, Subschema[]> | undefined;
    for (const name of names) {
      const keyword = keywordIn(dialect, name);
      if (keyword?.holds) {
        place.children = children ??= new Map();
        children.set(name, this.#addChildren(place, keyword, readsIdentifiers));
      } else if (keyword?.role === "reference") {
        const text = keywordValue(place, name);
        if (typeof text !== "string") continue;
        this.references.push({ from: place, keyword: name, text, target: undefined });
      }
    }
    return place;
  }

  /** Indexes the subschemas in the value of one keyword. */
  #addChildren(place: Subschema, { name, holds }: Keyword, readsIdentifiers: boolean): Subschema[] {
    const add = (schema: Schema, path: readonly string[], pointer: string): Subschema =>
      // Inside a value that is no known schema, an earlier reference may have added this child.
      (readsIdentifiers ? undefined : this.#places.find(place.document, pointer)) ??
        this.#add(schema, path, pointer, place, place, readsIdentifiers);
    const { path } = place;
    const pointer = `${place.pointer}/${name}`;
    const value = keywordValue(place, name);
    // `toSpliced` appends faster than `concat`, and unlike a spread it leaves no spare room.
    if (holds === "schemas" && isSchema(value)) {
      return [add(value, path.toSpliced(path.length, 0, name), pointer)];
    }
    const members = value as Readonly<Record<string, Schema>>;
    return memberKeys(value, holds).filter((key) => isSchema(members[key])).map((key) =>
      add(members[key]!, path.toSpliced(path.length, 0, name, key), appendStep(pointer, key))
    );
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
      .map((_, length) => this.#places.find(resource.document, joinPointer(path.slice(0, length))))
      .findLast((place) => place)!;
    // The value of a keyword such as `properties` is never a schema. That of `default` may be one.
    const isKeywordValue = path.length === parent.path.length + 1 &&
      keywordIn(parent.dialect, path.at(-1)!)?.holds;
    if (isKeywordValue) return undefined;
    return this.#add(schema, path, joinPointer(path), parent, parent, false);
  }
}

/** In v1 a `$dynamicRef` is the name of a dynamic anchor, and not a URI. */
function isDynamicName({ dialect }: Subschema, keyword: string): boolean {
  return keyword === "$dynamicRef" && dialect.release === V1;
}

/** The names in a keyword's object of subschemas, or the indexes in its array of them. */
function memberKeys(value: unknown, holds: Keyword["holds"]): readonly string[] {
  if (holds === "map") return isObject(value) ? writtenKeys(value) : [];
  return Array.isArray(value) ? listIndexes(value) : [];
}

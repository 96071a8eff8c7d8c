// The state of a case while its schemas are being written.

import type { Dialect } from "../../format/dialects.ts";
import type { Json, JsonObject, Schema } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import type { Random } from "../../diagnosis/random.ts";
import type { Kind } from "./values.ts";

/** A schema resource. */
export interface Resource {
  root: JsonObject;
  /** Its absolute URI. The case's own schema may have none. */
  uri: string | undefined;
  /** The resource at the root of its document. Absent if this is that resource. */
  document: Resource | undefined;
  /** Its subschemas that have an anchor or a dynamic anchor, by that name. */
  anchors: Map<string, JsonObject>;
}

/** Where a subschema is written. */
export interface Site {
  /** The kind of instance that it is meant for. */
  kind: Kind;
  depth: number;
  resource: Resource;
  /** Whether it lies below a property or an item. Only then can it refer to the root without a loop. */
  isInPart: boolean;
}

/** A reference whose URI is written later, once every subschema has its place. */
export interface Link {
  holder: JsonObject;
  keyword: "$ref" | "$dynamicRef";
  /** Where this is absent, a target is chosen at random. */
  target?: JsonObject;
}

/** Writes keywords into a schema object. */
export type Write = (schema: JsonObject, site: Site, builder: Builder) => void;

/** One way to write a keyword, or a few keywords that go together. */
export interface Feature {
  /** The keywords that it always writes. A dialect that lacks one of them lacks the feature. */
  keywords: readonly string[];
  /** The kind of instance that it is about, if there is only one. */
  kind?: Kind;
  write: Write;
}

/** The things that a subschema does with some probability. */
type Rated =
  | "annotation"
  | "assertion"
  | "awkward"
  | "boolean"
  | "wide"
  | "unevaluated"
  | "ref"
  | "external"
  | "id"
  | "anchor"
  | "dynamic";

/** The settings that are drawn afresh for each case. Rates are probabilities for one subschema. */
export interface Profile {
  /** How the root is written: by free nesting, or by the module of that name. */
  shape:
    | "free"
    | "closed"
    | "generics"
    | "bundle"
    | "neighbours"
    | "bounds"
    | "names"
    | "counts"
    | "comparisons"
    | "recursion";
  /** The kind of instance that the root is meant for. */
  rootKind: Kind;
  applicators: readonly Feature[];
  assertions: readonly Feature[];
  idioms: readonly Feature[];
  annotations: readonly Feature[];
  /** The keywords and other constructs that the case must do without. */
  avoided: ReadonlySet<string>;
  names: readonly string[];
  /** The property names for plain data in a schema. They leave out `id` and `$id`. */
  dataNames: readonly string[];
  /** The kinds of instance to draw from. Those that the features apply to are repeated. */
  kinds: readonly Kind[];
  /** Whether some whole numbers are written like `4.0`. */
  respellsNumbers: boolean;
  rates: Readonly<Record<Rated, number>>;
  /** About how many subschemas to write. */
  size: number;
  depth: number;
}

/** A case whose schemas are being written, with its profile. */
export interface Builder extends Profile {
  random: Random;
  dialect: Dialect;
  externalSchemas: Record<string, Schema>;
  externals: Resource[];
  links: Link[];
  /** The absolute URIs that no resource has taken yet. */
  freeUris: string[];
  /** Instances that the shape of the root calls for. The case has them all. */
  suggestedInstances: Json[];
  /** How many subschemas have been written. */
  written: number;
  /** Makes a subschema for `site`. `write` gives its keywords, which are random by default. */
  subschema(site: Site, write?: Write): Schema;
  /** Fills a schema object whose place is already settled. */
  fill(schema: JsonObject, site: Site, write?: Write): void;
}

export function anyKind({ random, kinds }: Builder): Kind {
  return random.pick(kinds);
}

/** The site of a subschema that applies to the same instance. */
export function inPlace(site: Site): Site {
  return { ...site, depth: site.depth + 1 };
}

/** The site of a subschema that applies to a property, an item or a name. */
export function inPart(site: Site, kind: Kind): Site {
  return { kind, depth: site.depth + 1, resource: site.resource, isInPart: true };
}

/** Whether the dialect has the feature, and none of its keywords is being avoided. */
export function isAvailable(
  { keywords }: Pick<Feature, "keywords">,
  { dialect, avoided }: Pick<Builder, "dialect" | "avoided">,
): boolean {
  return keywords.every((keyword) => keywordIn(dialect, keyword) && !avoided.has(keyword));
}

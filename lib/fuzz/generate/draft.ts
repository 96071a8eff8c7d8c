// The state of a case while its schemas are being written.

import type { Dialect } from "../../format/dialects.ts";
import type { JsonObject, Schema } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import type { Random } from "../../diagnosis/random.ts";
import type { Kind } from "./values.ts";

/** A schema resource. */
export interface Resource {
  root: JsonObject;
  /** Its absolute URI. The case's own schema may have none. */
  uri: string | undefined;
  /** The resource at the root of its document, unless it is that one. */
  document: Resource | undefined;
  /** The subschemas that have a plain name in it, of either kind. */
  anchors: Map<string, JsonObject>;
}

/** Where a subschema is written. */
export interface Site {
  /** The kind of instance that it is meant for. */
  kind: Kind;
  depth: number;
  resource: Resource;
  /** Whether it applies to a part of the resource's instance, so that it may refer to the root. */
  isInPart: boolean;
}

/** A reference that is spelt once every subschema has its place. */
export interface Link {
  holder: JsonObject;
  keyword: "$ref" | "$dynamicRef";
  /** Without one, any subschema will do. */
  target?: JsonObject;
}

/** Writes keywords into a schema object. */
export type Write = (schema: JsonObject, site: Site, draft: Draft) => void;

/** Something that a case may or may not use. */
export interface Feature {
  /** The keywords that it always writes. A dialect that lacks one of them lacks the feature. */
  keywords: readonly string[];
  /** The kind of instance that it is about, if there is only one. */
  kind?: Kind;
  write: Write;
}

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
export interface Swarm {
  applicators: readonly Feature[];
  assertions: readonly Feature[];
  idioms: readonly Feature[];
  annotations: readonly Feature[];
  /** Keywords that are switched off because they keep showing a bug that is already found. */
  avoided: ReadonlySet<string>;
  names: readonly string[];
  /** The names for values inside schemas, where telling an identifier from data is optional. */
  dataNames: readonly string[];
  /** The kinds of instance to draw from. Those that the features are about are there more often. */
  kinds: readonly Kind[];
  rates: Readonly<Record<Rated, number>>;
  /** About how many subschemas to write. */
  size: number;
  depth: number;
}

export interface Draft extends Swarm {
  random: Random;
  dialect: Dialect;
  externalSchemas: Record<string, Schema>;
  externals: Resource[];
  links: Link[];
  /** The absolute URIs that nothing has yet. */
  freeUris: string[];
  /** How many subschemas have been written. */
  written: number;
  /** A subschema for `site`. It is free nesting unless `write` gives it a shape. */
  subschema(site: Site, write?: Write): Schema;
  /** Fills a schema object whose place is already settled. */
  fill(schema: JsonObject, site: Site, write?: Write): void;
}

export function anyKind({ random, kinds }: Draft): Kind {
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
  { keywords }: Feature,
  { dialect, avoided }: Pick<Draft, "dialect" | "avoided">,
): boolean {
  return keywords.every((keyword) => keywordIn(dialect, keyword) && !avoided.has(keyword));
}

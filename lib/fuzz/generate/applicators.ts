// The applicators, nested freely.

import { isObject, type Json, type JsonObject, type Schema } from "../../json/json.ts";
import { keywordIn, tupleKeyword } from "../../locations/keywords.ts";
import { distinct, typeName } from "./assertions.ts";
import {
  anyKind,
  type Draft,
  type Feature,
  inPart,
  inPlace,
  type Site,
  type Write,
} from "./draft.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { type Kind } from "./values.ts";

type Value = (site: Site, draft: Draft) => Json;

function applicator(keyword: string, kind: Kind | undefined, value: Value): Feature {
  return {
    keywords: [keyword],
    kind,
    write: (schema, site, draft) => schema[keyword] = value(site, draft),
  };
}

function branch(site: Site, draft: Draft): Schema {
  return draft.subschema(inPlace(site));
}

/** A subschema for a property or an item. */
export function part(site: Site, draft: Draft): Schema {
  return draft.subschema(inPart(site, anyKind(draft)));
}

/** The `additional` keywords take a boolean even where that is no schema. */
function rest(site: Site, draft: Draft): Schema {
  return draft.random.chance(0.25) ? draft.random.chance(0.4) : part(site, draft);
}

/** A branch that is likely to fail, as that of `not` should. */
function unlikely(site: Site, draft: Draft): Schema {
  return draft.subschema(inPlace(site), (schema, inner) => {
    draft.fill(schema, inner);
    if (draft.random.chance(0.7)) schema.type = anyKind(draft);
  });
}

function branches(make: Value): Value {
  return (site, draft) => {
    const { random } = draft;
    const list = random.repeat(1, 3, () => (random.chance(0.6) ? make : branch)(site, draft));
    // A copy must not repeat an identifier or hold a reference that is yet to be spelt.
    const [first] = list;
    const isLeaf = isObject(first) && !/"(\$|id")/.test(JSON.stringify(first));
    return isLeaf && random.chance(0.1) ? [...list, structuredClone(first)] : list;
  };
}

function byName(names: (draft: Draft) => readonly string[], value: Value): Value {
  return (site, draft) =>
    Object.fromEntries(
      draft.random.some(names(draft), 1, 3).map((name) => [name, value(site, draft)]),
    );
}

function dependency(site: Site, draft: Draft): Json {
  const { random, names, dialect } = draft;
  if (random.chance(0.7)) return branch(site, draft);
  return dialect.release === 3 && random.chance(0.5)
    ? random.pick(names)
    : random.some(names, 1, 2);
}

/** Draft 3's list of type names and schemas. */
function union(site: Site, draft: Draft): Json {
  const { random } = draft;
  const name = typeName(draft, anyKind(draft));
  const members = distinct([name, ...random.repeat(1, 2, () => unlikely(site, draft))]);
  return random.some(members, members.length);
}

/** Adds a keyword that depends on the one just written, some of the time. */
function perhaps(schema: JsonObject, keyword: string, draft: Draft, value: () => Json): void {
  const isAllowed = keywordIn(draft.dialect, keyword) && !draft.avoided.has(keyword);
  if (isAllowed && !(keyword in schema) && draft.random.chance(0.5)) schema[keyword] = value();
}

/** Shows, or limits, what the other keywords of a schema object have left unevaluated. */
export const writeUnevaluated: Write = (schema, site, draft) => {
  if (site.kind !== "array" && site.kind !== "object") return;
  const keyword = site.kind === "array" ? "unevaluatedItems" : "unevaluatedProperties";
  if (!draft.avoided.has(keyword)) {
    schema[keyword] ??= draft.random.chance(0.7) && { title: "Rest" };
  }
};

const ownNames = ({ names }: Draft): readonly string[] => names;

/**
 * The applicators that take some parts of a value and leave others, which many keywords depend on.
 */
export const POSITIONAL: readonly Feature[] = [
  applicator("properties", "object", byName(ownNames, part)),
  {
    keywords: [],
    kind: "array",
    write(schema, site, draft) {
      const keyword = tupleKeyword(draft.dialect);
      if (draft.avoided.has(keyword)) return;
      schema[keyword] = draft.random.repeat(1, 3, () => part(site, draft));
      const forRest = keyword === "items" ? "additionalItems" : "items";
      perhaps(schema, forRest, draft, () => rest(site, draft));
    },
  },
];

export const APPLICATORS: readonly Feature[] = [
  applicator("allOf", undefined, branches(branch)),
  applicator("anyOf", undefined, branches(unlikely)),
  applicator("oneOf", undefined, branches(unlikely)),
  applicator("not", undefined, unlikely),
  applicator("then", undefined, branch),
  applicator("else", undefined, branch),
  {
    keywords: ["if"],
    write(schema, site, draft) {
      schema.if = (draft.random.chance(0.5) ? unlikely : branch)(site, draft);
      for (const keyword of ["then", "else"]) {
        perhaps(schema, keyword, draft, () => branch(site, draft));
      }
    },
  },
  applicator(
    "extends",
    undefined,
    (site, draft) => (draft.random.chance(0.5) ? branch : branches(branch))(site, draft),
  ),
  applicator("disallow", undefined, union),
  { ...applicator("type", undefined, union), keywords: ["type", "disallow"] },

  ...POSITIONAL,
  applicator("patternProperties", "object", byName(() => Object.keys(PATTERNS), part)),
  applicator("additionalProperties", "object", rest),
  applicator("unevaluatedProperties", "object", rest),
  applicator("propertyNames", "object", (site, draft) => draft.subschema(inPart(site, "string"))),
  applicator("dependencies", "object", byName(ownNames, dependency)),
  applicator("dependentSchemas", "object", byName(ownNames, branch)),

  applicator("items", "array", part),
  applicator("additionalItems", "array", rest),
  applicator("unevaluatedItems", "array", rest),
  {
    keywords: ["contains"],
    kind: "array",
    write(schema, site, draft) {
      const { random } = draft;
      schema.contains = (random.chance(0.5) ? unlikely : branch)(
        inPart(site, anyKind(draft)),
        draft,
      );
      perhaps(schema, "minContains", draft, () => random.integer(0, 2));
      if (random.chance(0.5)) perhaps(schema, "maxContains", draft, () => random.integer(0, 3));
    },
  },
];

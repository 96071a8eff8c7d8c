// Base URIs, URI schemes, external schemas, and data that looks like an identifier.

import { withoutEmptyFragment } from "../../format/dialects.ts";
import { isObject, type Json, member } from "../../json/json.ts";
import { idKeyword } from "../../locations/keywords.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { resolveReference } from "../../locations/uri.ts";
import { cannotResolve, type Ref, resolves, respells } from "../misevaluate.ts";
import type { Behaviour, Fault, Theme } from "../mutant.ts";

function writtenId(subschema: Subschema): string {
  return String(keywordValue(subschema, idKeyword(subschema.dialect)) ?? "");
}

/** Resolves references against the base that `baseOf` gives. */
function usesBase(findBase: (from: Subschema, index: SchemaIndex) => Subschema): Behaviour {
  return resolves(({ text, from }, index) => index.resolve(text, findBase(from, index)));
}

function lacksScheme(scheme: string): Fault {
  return {
    fault: `A reference to a \`${scheme}:\` URI does not resolve.`,
    does: cannotResolve(({ address }) => address.startsWith(`${scheme}:`)),
  };
}

/** A fault that compares URIs after `simplify`, and takes the first resource that matches. */
function confusesUris(simplify: (uri: string) => string): Behaviour {
  return resolves(({ address, fragment, target }, index) => {
    const first = index.subschemas.find(({ base }) => simplify(base) === simplify(target.base));
    return address && first && first.base !== target.base
      ? index.resolve(`#${fragment}`, first)
      : target;
  });
}

function holds(data: Json | undefined, key: string, value: Json | undefined): boolean {
  if (!isObject(data) && !Array.isArray(data)) return false;
  return member(data, key) === value || Object.values(data).some((part) => holds(part, key, value));
}

/** A fault that misses a target if data under one of `keywords` contains the same identifier. */
function readsIdentifiersInData(keywords: string[], kind: "resource" | "anchor"): Behaviour {
  return cannotResolve(({ address, fragment, target }, { subschemas }) => {
    const [holder, key, isUsed] = kind === "anchor"
      ? [target, "$anchor", /^[^/]/.test(fragment)]
      : [target.resource, idKeyword(target.dialect), address !== ""];
    const identifier = keywordValue(holder, key);
    return isUsed && identifier !== undefined &&
      subschemas.some((other) =>
        keywords.some((name) => holds(keywordValue(other, name), key, identifier))
      );
  });
}

function falseIdIn(keyword: string): Fault {
  return {
    fault: `An identifier inside \`${keyword}\` wins over the real one after it.`,
    compatibility: "6",
    optional: true,
    does: readsIdentifiersInData([keyword], "resource"),
  };
}

function isExternal({ from, target }: Ref): boolean {
  return target.document !== "" && target.document !== from.document;
}

export const identifiers: Theme = {
  "nested-id-sets-no-base": {
    fault: "References below a nested identifier resolve against the document.",
    does: usesBase(({ document }, { subschemas, root }) =>
      subschemas.find((subschema) => subschema.document === document) ?? root
    ),
  },
  "id-skips-own-reference": {
    fault: "A `$ref` beside an `$id` resolves against the base outside.",
    compatibility: "2019",
    does: usesBase((from) => from.resource === from ? from.parent ?? from : from),
  },
  "external-resolves-against-root": {
    fault: "References in an external schema resolve against the root schema.",
    does: usesBase((from, { root }) => from.document ? root : from),
  },
  "retrieval-uri-is-base": {
    fault: "An external schema's identifier does not replace its retrieval URI as the base.",
    does: respells(({ from, text, address, fragment }) =>
      from.document && !from.resource.parent && address
        ? `${resolveReference(address, withoutEmptyFragment(from.document))?.uri}#${fragment}`
        : text
    ),
  },
  "retrieval-uri-forgotten": {
    fault: "An external schema with an identifier cannot be found by its retrieval URI.",
    does: cannotResolve((ref) =>
      isExternal(ref) && resolveReference(ref.text, ref.from.base)?.uri !== ref.target.base
    ),
  },
  "externals-cannot-meet": {
    fault: "One external schema cannot refer to another.",
    does: cannotResolve((ref) => isExternal(ref) && ref.from.document !== ""),
  },
  "external-fragment-ignored": {
    fault: "A reference into an external schema leads to its root.",
    does: resolves((ref) => isExternal(ref) ? ref.target.resource : ref.target),
  },
  "embedded-resources-unknown": {
    fault: "An identifier in the same document is looked for outside it.",
    compatibility: "6",
    does: cannotResolve(({ address, target }) => address !== "" && !!target.resource.parent),
  },
  "relative-id-against-root": {
    fault: "A relative identifier resolves against the document, not the identifier around it.",
    compatibility: "6",
    does: cannotResolve(({ address, target: { resource } }) => {
      const around = resource.parent?.resource;
      return address !== "" && !!around?.parent &&
        resolveReference(writtenId(resource), around.parent.base)?.uri !== resource.base;
    }),
  },
  "empty-fragment-is-identity": {
    fault: "An identifier that ends in `#` is not found without it.",
    compatibility: "6,<=2020",
    optional: "=2019",
    does: cannotResolve(({ text, target }) =>
      !text.includes("#") && writtenId(target.resource).endsWith("#")
    ),
  },
  "dot-segments-kept": {
    fault: "`.` and `..` in a reference are not removed.",
    does: cannotResolve(({ address }) => /(^|\/)\.\.?\//.test(address)),
  },
  "absolute-path-appended": {
    fault: "A reference that starts with `/` is appended to the base's folder.",
    does: respells(({ text }) => text.replace(/^\/(?!\/)/, "")),
  },
  "query-ignored": {
    fault: "URIs that differ only in their queries are the same.",
    does: confusesUris((uri) => uri.split("?")[0]!),
  },
  "path-case-ignored": {
    fault: "URIs that differ only in case are the same.",
    does: confusesUris((uri) => uri.toLowerCase()),
  },
  "last-segment-is-identity": {
    fault: "Schemas are kept by file name, whatever their folder or host.",
    does: confusesUris((uri) => uri.split("/").at(-1)!),
  },
  "urn-unsupported": lacksScheme("urn"),
  "tag-unsupported": lacksScheme("tag"),
  "ni-unsupported": lacksScheme("ni"),
  "fragment-under-urn": {
    fault: "A fragment-only reference does not resolve under a URN.",
    does: cannotResolve(({ address, from }) => address === "" && from.base.startsWith("urn:")),
  },
  "urn-swallows-pointer": {
    fault: "A pointer after a URN is taken for part of the name.",
    does: cannotResolve(({ text }) => /^urn:.*#\//.test(text)),
  },
  "urn-swallows-anchor": {
    fault: "An anchor after a URN is taken for part of the name.",
    compatibility: "6",
    does: cannotResolve(({ text }) => /^urn:.*#[^/]/.test(text)),
  },
  "urn-relative-to-http": {
    fault: "A URN as a nested identifier is taken for a path below an HTTP base.",
    compatibility: "6",
    does: cannotResolve(({ address, target: { resource } }) =>
      address.startsWith("urn:") && !!resource.parent?.base.startsWith("http") &&
      writtenId(resource.parent.resource) !== ""
    ),
  },
  "query-under-opaque-base": {
    fault: "A query-only reference does not resolve under a base without a host, as in WHATWG URL.",
    does: cannotResolve(({ address, from }) => address[0] === "?" && !from.base.includes("://")),
  },
  "id-in-enum-counts": falseIdIn("enum"),
  "id-in-const-counts": falseIdIn("const"),
  "id-in-default-counts": falseIdIn("default"),
  "id-in-examples-counts": falseIdIn("examples"),
  "anchor-in-data-counts": {
    fault: "An `$anchor` inside data wins over the real one after it.",
    compatibility: "2019",
    optional: true,
    does: readsIdentifiersInData(["enum", "const", "default", "examples"], "anchor"),
  },
  "keyword-named-definition-unscanned": {
    fault: "A subschema under a name such as `enum` or `default` is not searched for identifiers.",
    compatibility: "6",
    does: cannotResolve(({ fragment, address, target }) =>
      fragment[0] !== "/" && address + fragment !== "" &&
      target.path.some((step) => /^(enum|const|default|examples)$/.test(step))
    ),
  },
  "id-beside-ref-counts": {
    fault: "An identifier beside `$ref` sets the base of that reference.",
    compatibility: "4,<=7",
    does: respells(({ from, text, address, fragment }) => {
      const id = from.parent && resolveReference(writtenId(from), from.base);
      return id && writtenId(from) ? `${resolveReference(address, id.uri)?.uri}#${fragment}` : text;
    }),
  },
};

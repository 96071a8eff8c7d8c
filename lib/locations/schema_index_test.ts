import assert from "node:assert/strict";
import * as fc from "fast-check";
import { requireDialect } from "../format/dialects.ts";
import { setMember } from "../json/json.ts";
import { followEvaluationPath } from "./evaluation_path.ts";
import { candidatesAt } from "./candidates.ts";
import { isPointer, joinPointer, splitPointer } from "./pointer.ts";
import { SchemaIndex } from "./schema_index.ts";
import { canonicalKey } from "./subschema.ts";
import { resolveReference, ROOT_URI } from "./uri.ts";

const SEEDED = { seed: 3986, numRuns: 500 };
const names = fc.string({
  unit: fc.oneof(
    fc.constantFrom("~", "/", "%", "#", "%25", "~1", " ", "^", "?"),
    fc.string({ unit: "grapheme", maxLength: 1 }),
  ),
});

function resolver(schema, dialect = "2020", externalSchemas = {}) {
  const index = new SchemaIndex({ schema, externalSchemas }, requireDialect(dialect));
  return (location: string) => {
    const place = index.resolve(location);
    return place && canonicalKey(place);
  };
}

// The examples of RFC 3986, section 5.4, for the base http://a/b/c/d;p?q
const RFC_3986 =
  `g:h g:h | g http://a/b/c/g | ./g http://a/b/c/g | g/ http://a/b/c/g/ | /g http://a/g | //g http://g
  ?y http://a/b/c/d;p?y | g?y http://a/b/c/g?y | #s http://a/b/c/d;p?q#s | g#s http://a/b/c/g#s | g?y#s http://a/b/c/g?y#s
  ;x http://a/b/c/;x | g;x http://a/b/c/g;x | g;x?y#s http://a/b/c/g;x?y#s | . http://a/b/c/ | ./ http://a/b/c/
  .. http://a/b/ | ../ http://a/b/ | ../g http://a/b/g | ../.. http://a/ | ../../ http://a/ | ../../g http://a/g
  ../../../g http://a/g | ../../../../g http://a/g | /./g http://a/g | /../g http://a/g | g. http://a/b/c/g.
  .g http://a/b/c/.g | g.. http://a/b/c/g.. | ..g http://a/b/c/..g | ./../g http://a/b/g | ./g/. http://a/b/c/g/
  g/./h http://a/b/c/g/h | g/../h http://a/b/c/h | g;x=1/./y http://a/b/c/g;x=1/y | g;x=1/../y http://a/b/c/y
  g?y/./x http://a/b/c/g?y/./x | g?y/../x http://a/b/c/g?y/../x | g#s/./x http://a/b/c/g#s/./x
  g#s/../x http://a/b/c/g#s/../x | http:g http:g`.split(/\s*[|\n]\s*/).map((pair) =>
    pair.split(" ")
  );

Deno.test("the index resolves the examples of RFC 3986", () => {
  const base = "http://a/b/c/d;p?q";
  const examples = [...RFC_3986, ["", base]];
  assert.equal(examples.length, 42);
  for (const [reference, expected] of examples) {
    const [uri, fragment = ""] = expected.split("#");
    assert.deepEqual(resolveReference(reference, base), { uri, fragment }, reference);
    const target = fragment ? { $anchor: fragment } : {};
    const resolve = uri === base
      ? resolver({ $id: base, ...target })
      : resolver({ $id: base }, "2020", { [uri]: target });
    assert.equal(resolve(reference), uri === base ? "#" : `${uri}#`, reference);
  }
});

Deno.test("every spelling of a place gives its canonical key", () => {
  const resolve = resolver(
    {
      $id: "https://example.com/main",
      $defs: { list: { $id: "list", $defs: { item: { $anchor: "it" } } } },
      patternProperties: { "^a": true },
    },
    "2020",
    { "urn:example:fetched": { $id: "tag:example.com,2024:own", items: {} } },
  );
  const spellings = {
    "#": ["", "#", ROOT_URI, "https://example.com/main#", "main"],
    "#/$defs/list/$defs/item": [
      "#/$defs/list/$defs/item",
      "#/%24defs/list/%24defs/item",
      `${ROOT_URI}#/$defs/list/$defs/item`,
      "https://example.com/list#/$defs/item",
      "HTTPS://EXAMPLE.com/x/../l%69st#it",
      "list#it",
    ],
    "#/patternProperties/%5Ea": [
      "#/patternProperties/%5Ea",
      "#/patternProperties/%5ea",
      "#/patternProperties/^a",
    ],
    "urn:example:fetched#/items": ["urn:example:fetched#/items", "tag:example.com,2024:own#/items"],
  };
  for (const [key, others] of Object.entries(spellings)) {
    for (const other of others) assert.equal(resolve(other), key, other);
  }
  for (
    const nowhere of [
      "#it",
      "#/$defs",
      "#/items",
      "/patternProperties/^a",
      "urn:example:other",
      "not a uri",
      "#/~",
    ]
  ) {
    assert.equal(resolve(nowhere), undefined, nowhere);
  }
});

Deno.test("identifiers in data identify nothing, before or after the real one", () => {
  const fake = { $id: "urn:a:real", $anchor: "fake" };
  const data = { enum: [fake], const: fake, default: fake, examples: [fake], unknown: fake };
  const real = {
    $defs: { real: { $id: "urn:a:real" } },
    properties: { $id: { title: "urn:a:name" } },
  };
  for (const schema of [{ ...data, ...real }, { ...real, ...data }]) {
    assert.deepEqual(
      ["urn:a:real", "#fake", "urn:a:real#fake", "#/const", "#/properties/$id"].map(
        resolver(schema),
      ),
      ["#/$defs/real", undefined, undefined, undefined, "#/properties/$id"],
    );
  }
});

Deno.test("each dialect has its own identifiers and its own subschemas", () => {
  const schema = {
    items: [{ id: "urn:a:old" }, { $id: "urn:a:new" }, { $id: "#name" }, {
      $id: "urn:a:beside",
      $ref: "#",
    }],
    extends: {},
  };
  const locations = ["urn:a:old", "urn:a:new", "#name", "urn:a:beside", "#/extends"];
  assert.deepEqual(locations.map(resolver(schema, "3")), [
    "#/items/0",
    undefined,
    undefined,
    undefined,
    "#/extends",
  ]);
  assert.deepEqual(locations.map(resolver(schema, "7")), [
    undefined,
    "#/items/1",
    "#/items/2",
    undefined,
    undefined,
  ]);
  assert.deepEqual(locations.map(resolver(schema, "2019")), [
    undefined,
    "#/items/1",
    undefined,
    "#/items/3",
    undefined,
  ]);
});

Deno.test("a reference makes a subschema of what it points to under an unknown keyword", () => {
  const resolve = resolver({
    $ref: "#/parts/a",
    parts: { a: { $id: "urn:a:b", items: {} }, b: {} },
  });
  assert.deepEqual(["#/parts/a/items", "#/parts/b", "urn:a:b"].map(resolve), [
    "#/parts/a/items",
    undefined,
    undefined,
  ]);
});

Deno.test("an evaluation path follows the dynamic scope", () => {
  const list = {
    $id: "urn:a:list",
    items: { $dynamicRef: "#item" },
    $defs: { item: { $dynamicAnchor: "item" } },
  };
  const index = new SchemaIndex({
    schema: { $ref: "urn:a:list", $defs: { list, mine: { $dynamicAnchor: "item" } } },
  }, requireDialect("2020"));
  assert.equal(
    canonicalKey(followEvaluationPath(index, "/$ref/items/$dynamicRef")!),
    "#/$defs/mine",
  );
  assert.equal(
    canonicalKey(followEvaluationPath(index, "/$defs/list/$defs/item")!),
    "#/$defs/list/$defs/item",
  );
  assert.equal(followEvaluationPath(index, "/$ref/not"), undefined);
});

Deno.test("listing the ways through a schema gives up when they multiply", () => {
  const twice = (n: number) => ({
    allOf: [{ $ref: `#/$defs/${n + 1}` }, { $ref: `#/$defs/${n + 1}` }],
  });
  const $defs = { ...Array.from({ length: 60 }, (_, n) => twice(n)), 60: { title: "A" } };
  assert.equal(
    candidatesAt(
      new SchemaIndex({ schema: { $ref: "#/$defs/0", $defs } }, requireDialect("2020")),
      1,
      "",
    ),
    undefined,
  );
});

Deno.test("any segments survive a pointer", () => {
  fc.assert(
    fc.property(fc.array(names), (segments) => {
      assert.ok(isPointer(joinPointer(segments)));
      assert.deepEqual(splitPointer(joinPointer(segments)), segments);
    }),
    SEEDED,
  );
});

Deno.test("the canonical key of any property is a URI fragment that resolves back to it", () => {
  fc.assert(
    fc.property(fc.uniqueArray(names, { minLength: 1 }), (list) => {
      const properties = {};
      for (const name of list) setMember(properties, name, {});
      const index = new SchemaIndex({ schema: { properties } }, requireDialect("2020"));
      assert.equal(index.subschemas.length, list.length + 1);
      for (const place of index.subschemas) {
        assert.match(canonicalKey(place), /^#([\w.~!$&'()*+,;=:@/?-]|%[0-9A-F]{2})*$/);
        assert.equal(index.resolve(canonicalKey(place)), place);
        assert.equal(index.resolve(`#${encodeURI(joinPointer(place.path))}`), place);
      }
    }),
    SEEDED,
  );
});

Deno.test("a large schema's subschemas are found, also those that a late reference adds", () => {
  const names = Array.from({ length: 100 }, (_, i) => `a/${i}`);
  const refer = (i) => ({ $ref: `#/default/${i}` });
  const schema = {
    properties: Object.fromEntries(names.map((name, i) => [name, refer(i)])),
    default: names.map((title) => ({ title })),
  };
  const index = new SchemaIndex(
    { schema, externalSchemas: { "urn:a:b": schema } },
    requireDialect("2020"),
  );
  names.forEach((name, i) => {
    assert.deepEqual(index.below(index.root, "properties", name).schema, refer(i));
    const [own, external] = ["", "urn:a:b"].map((uri) => index.resolve(`${uri}#/default/${i}`));
    assert.deepEqual([own.schema, own.document], [{ title: name }, ""]);
    assert.deepEqual([external.schema, external.document], [{ title: name }, "urn:a:b"]);
  });
  assert.equal(index.resolve("#/default/100"), undefined);
});

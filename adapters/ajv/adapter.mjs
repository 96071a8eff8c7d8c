// Speaks Bowtie's protocol for Ajv. Ajv collects no annotations, so this gives validity alone.

import { createRequire } from "node:module";
import { stdin } from "node:process";
import { createInterface } from "node:readline";

const require = createRequire(new URL(".build/", import.meta.url));

const OPTIONS = {
  // Strict mode refuses many schemas that the specification allows.
  strict: false,
  validateFormats: false,
  // Each case gets its own Ajv, which would otherwise compile the meta-schema again.
  validateSchema: false,
  logger: false,
};
/** Before 2019-09, the keywords beside `$ref` must be ignored. */
const OLD_OPTIONS = { ...OPTIONS, ignoreKeywordsWithRef: true };

const { parseTree } = require("jsonc-parser");
const Ajv = require("ajv");
const Ajv2019 = require("ajv/dist/2019");
const Ajv2020 = require("ajv/dist/2020");

/** Makes an Ajv for each dialect, by the URI of its meta-schema. */
const DIALECTS = new Map([
  [
    "http://json-schema.org/draft-06/schema#",
    () => new Ajv(OLD_OPTIONS).addMetaSchema(require("ajv/dist/refs/json-schema-draft-06.json")),
  ],
  ["http://json-schema.org/draft-07/schema#", () => new Ajv(OLD_OPTIONS)],
  ["https://json-schema.org/draft/2019-09/schema", () => new Ajv2019(OPTIONS)],
  ["https://json-schema.org/draft/2020-12/schema", () => new Ajv2020(OPTIONS)],
]);

const IMPLEMENTATION = {
  name: "ajv",
  version: require("ajv/package.json").version,
  dialects: [...DIALECTS.keys()],
};

function run({ schema, registry = {}, tests }, dialect) {
  // Ajv leaves it to its user to pick the class that fits `$schema`.
  const ajv = (DIALECTS.get(schema.$schema) ?? DIALECTS.get(dialect))();
  for (const [uri, document] of Object.entries(registry)) ajv.addSchema(document, uri);
  const validate = ajv.compile(schema);
  return tests.map(({ instance }) => ({ valid: validate(instance) }));
}

/**
 * The value of a node of `parseTree`. From Node 24 on, `JSON.parse` can misread an escaped key:
 * https://github.com/nodejs/node/issues/63785.
 */
function toValue({ type, value, children }) {
  if (type === "object") return Object.fromEntries(children.map(toValue));
  return children ? children.map(toValue) : value;
}

const reply = (message) => console.log(JSON.stringify(message));

let dialect;
for await (const line of createInterface({ input: stdin })) {
  const request = toValue(parseTree(line));
  if (request.cmd === "start") {
    reply({ version: 1, implementation: IMPLEMENTATION });
  } else if (request.cmd === "dialect") {
    dialect = request.dialect;
    reply({ ok: true });
  } else if (request.cmd === "run") {
    try {
      reply({ seq: request.seq, results: run(request.case, dialect) });
    } catch (error) {
      reply({ seq: request.seq, errored: true, context: { message: String(error) } });
    }
  } else break;
}
stdin.destroy();

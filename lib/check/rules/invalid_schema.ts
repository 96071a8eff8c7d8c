import { isPlainlyValid } from "../../adapters/hyperjump/plainly_valid.ts";
import { dialectOfUri, DIALECTS, V1 } from "../../format/dialects.ts";
import { isObject, type Json, type Path, setMember, valueAt } from "../../format/json.ts";
import { stringify } from "../../format/stringify.ts";
import { didYouMean } from "../../format/suggest.ts";
import { clip, quote } from "../../format/text.ts";
import { keywordIn, KEYWORDS } from "../../locations/keywords.ts";
import { isWithin, joinPointer } from "../../locations/pointer.ts";
import { keywordsOf, keywordValue, type Subschema } from "../../locations/subschema.ts";
import { ROOT_URI } from "../../locations/uri.ts";
import { DRAFT3_SHAPE } from "../draft3_shape.ts";
import { compileMetaSchema, type MetaValidator, type Violation } from "../meta_validation.ts";
import type { Reading } from "../reading.ts";
import type { DialectRule, Finding } from "../rule.ts";

const standard = new Map<string, Promise<MetaValidator>>();

function validatorFor(
  { metaSchema, dialect }: Subschema,
  { model }: Reading,
): Promise<MetaValidator> {
  const input = {
    schema: { $ref: dialect.uri },
    dialect: dialect.uri,
    retrievalUri: ROOT_URI,
    externalSchemas: {},
  };
  if (metaSchema !== undefined && !dialectOfUri(metaSchema)) {
    return compileMetaSchema({
      ...input,
      schema: { $ref: metaSchema },
      externalSchemas: model.value.externalSchemas!,
    });
  }
  if (!standard.has(dialect.uri)) {
    const draft3 = {
      schema: DRAFT3_SHAPE,
      dialect: DIALECTS.find(({ release }) => release === 7)!.uri,
    };
    standard.set(
      dialect.uri,
      compileMetaSchema(dialect.release === 3 ? { ...input, ...draft3 } : input),
    );
  }
  return standard.get(dialect.uri)!;
}

function replaced(value: Json, [step, ...rest]: Path): Json {
  if (step === undefined) return {};
  const copy = Array.isArray(value) ? [...value] : { ...value as object };
  setMember(copy, String(step), replaced(valueAt(value, [step]) ?? {}, rest));
  return copy as Json;
}

/** One violation for each place: the deepest, since those above it only report its consequences. */
function causes(violations: readonly Violation[]): Violation[] {
  // Hyperjump's v1 meta-schema asserts the format "uri" where the specification allows an IRI.
  const real = violations.filter(({ keyword }) => keyword !== "format");
  const above = new Set(
    real.flatMap(({ path }) => path.map((_, length) => joinPointer(path.slice(0, length)))),
  );
  const isDeepest = ({ path }: Violation): boolean => !above.has(joinPointer(path));
  return [...new Map(real.filter(isDeepest).map((one) => [joinPointer(one.path), one])).values()];
}

async function againstMetaSchema(
  root: Subschema,
  others: readonly Subschema[],
  reading: Reading,
): Promise<Finding[]> {
  const { metaSchema, dialect } = root;
  if (isPlainlyValid(root.schema, dialect)) return [];
  if (metaSchema !== undefined && !dialectOfUri(metaSchema) && !reading.index.resolve(metaSchema)) {
    return [{
      path: reading.model.pathOf(root, "$schema"),
      message: `${quote(metaSchema)} names no known dialect.`,
      hint: `${
        didYouMean(metaSchema, DIALECTS.map(({ uri }) => uri))
      }A custom meta-schema must be in "externalSchemas".`,
    }];
  }
  // A resource with a `$schema` of its own answers to that one alone.
  const inner = others.filter((other) =>
    other !== root && other.document === root.document &&
    isWithin(joinPointer(other.path), joinPointer(root.path))
  );
  const schema = inner.reduce<Json>(
    (value, { path }) => replaced(value, path.slice(root.path.length)),
    root.schema,
  );
  // Where Hyperjump throws on a schema or its meta-schema, the case ends up unverified.
  const violations = validatorFor(root, reading).then((validate) => validate(schema)).catch(
    () => [],
  );
  const name = metaSchema !== undefined && !dialectOfUri(metaSchema) ? metaSchema : dialect.name;
  return causes(await violations).map(({ path, keyword }) => ({
    path: reading.model.pathOf(root, ...path),
    message: `The ${name} meta-schema does not allow ${
      clip(stringify(valueAt(schema, path) ?? null), 60)
    } ${path.length > 0 ? `at ${quote(path.slice(-2).join("/"))}` : "as a schema"}.`,
    hint:
      `Correct the value, which fails the meta-schema's "${keyword}", or narrow "compatibility" to the dialects that allow it.`,
  }));
}

function isRegularExpression(pattern: string): boolean {
  return ["u", ""].some((flags) => {
    try {
      return new RegExp(pattern, flags);
    } catch {
      return false;
    }
  });
}

/** What the specification forbids, but Hyperjump's meta-schemas let through. */
function* beyondMetaSchema(place: Subschema, { model }: Reading): Generator<Finding> {
  const [pattern, patterns] = [
    keywordValue(place, "pattern"),
    keywordValue(place, "patternProperties"),
  ];
  const wording = (text: string): Pick<Finding, "message" | "hint"> => (
    {
      message: `${quote(text)} is not a regular expression.`,
      hint: "Write it as ECMA-262 does, and escape brackets that are meant literally.",
    }
  );
  if (typeof pattern === "string" && !isRegularExpression(pattern)) {
    yield { path: model.pathOf(place, "pattern"), ...wording(pattern) };
  }
  for (const key of isObject(patterns) ? Object.keys(patterns) : []) {
    if (!isRegularExpression(key)) {
      yield { path: model.pathOf(place, "patternProperties", key), at: "key", ...wording(key) };
    }
  }
  for (const name of place.dialect.release === V1 ? keywordsOf(place) : []) {
    if (keywordIn(place.dialect, name) || name.startsWith("x-")) continue;
    yield {
      path: model.pathOf(place, name),
      at: "key",
      message: `v1 refuses a schema with the unknown keyword ${quote(name)}.`,
      hint: `${
        didYouMean(name, KEYWORDS.map((one) => one.name).filter((other) => other !== name))
      }The names of extensions start with "x-".`,
    };
  }
}

export const invalidSchema: DialectRule = {
  name: "invalid-schema",
  severity: "error",
  async check(reading) {
    const { subschemas } = reading.index;
    const roots = subschemas.filter(({ parent, metaSchema }) =>
      !parent || parent.metaSchema !== metaSchema
    );
    const findings: Finding[] = [];
    for (const root of roots) findings.push(...await againstMetaSchema(root, roots, reading));
    return [...findings, ...subschemas.flatMap((place) => [...beyondMetaSchema(place, reading)])];
  },
};

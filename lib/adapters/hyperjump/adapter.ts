import { AnnotationsPlugin, type EvaluationPlugin } from "@hyperjump/json-schema/experimental";
import manifest from "../../../deno.json" with { type: "json" };
import { DIALECTS } from "../../format/dialects.ts";
import type { Json } from "../../json/json.ts";
import { parseValue } from "../../json/parse_value.ts";
import type { Adapter, Annotation } from "../../harness/adapter.ts";
import { splitPointer } from "../../locations/pointer.ts";
import { compileValidator } from "./validator.ts";

interface HyperjumpAnnotation {
  absoluteKeywordLocation: string;
  instanceLocation: string;
  annotation?: unknown;
}

/**
 * The keyword at the end of a location. Hyperjump names keywords only by URI, and does not percent-
 * encode this last segment.
 */
function keywordAt(location: string): string {
  const step = location.slice(location.lastIndexOf("/") + 1);
  return step.includes("~") ? splitPointer(`/${step}`)[0]! : step;
}

function translate(
  { absoluteKeywordLocation, instanceLocation, annotation }: HyperjumpAnnotation,
): Annotation {
  return {
    instanceLocation: decodeURIComponent(instanceLocation.slice(1)),
    keyword: keywordAt(absoluteKeywordLocation),
    schemaLocation: absoluteKeywordLocation.slice(0, absoluteKeywordLocation.lastIndexOf("/")),
    // A value may hold Hyperjump's own reference objects, which have a `toJSON` method.
    value: typeof annotation === "object"
      ? parseValue(JSON.stringify(annotation))
      : annotation as Json,
  };
}

/** The adapter, with further plugins for each evaluation. */
export function hyperjumpWith(plugins: () => EvaluationPlugin[]): Adapter {
  return {
    name: "hyperjump",
    version: manifest.imports["@hyperjump/json-schema"].split("@").at(-1),
    dialects: DIALECTS.filter(({ release }) => release >= 4).map(({ uri }) => uri),
    async compile(input) {
      const validator = await compileValidator(input);
      return {
        evaluate(instance) {
          if (input.validityOnly) {
            return { valid: validator(instance, { plugins: plugins() }).valid };
          }
          const collector = new AnnotationsPlugin();
          const { valid } = validator(instance, { plugins: [collector, ...plugins()] });
          // `#*/name` is the name of a property, which no instance location can point to.
          const onValues = collector.annotations.filter(({ instanceLocation }) =>
            !instanceLocation.startsWith("#*")
          );
          return { valid, annotations: onValues.map(translate) };
        },
      };
    },
  };
}

/** The built-in adapter for `@hyperjump/json-schema`. */
export const hyperjump: Adapter = hyperjumpWith(() => []);

import { BASIC, interpret } from "@hyperjump/json-schema/experimental";
import { fromJs } from "@hyperjump/json-schema/instance/experimental";
import { compileCase } from "../adapters/hyperjump/compile.ts";
import type { Json } from "../format/json.ts";
import type { CompileInput } from "../harness/adapter.ts";
import { splitPointer } from "../locations/pointer.ts";

/** One meta-schema keyword that a value fails. */
export interface Violation {
  path: string[];
  /** Whether it is the member's name that fails, and not its value. */
  isName: boolean;
  keyword: string;
  /** The meta-schema's URI, and the way to the keyword in it. */
  document: string;
  keywordPath: string[];
}

export type MetaValidator = (value: Json) => Violation[];

export async function compileMetaSchema(input: CompileInput): Promise<MetaValidator> {
  const { compiled, configured } = await compileCase(input, true);
  return (value) =>
    configured(() => {
      // Hyperjump cannot put half of a surrogate pair in a location.
      if (interpret(compiled, fromJs(value)).valid) return [];
      const wellFormed: Json = JSON.parse(
        JSON.stringify(value).replace(
          /\\\\|\\ud[89a-f]../g,
          (text) => text.length > 2 ? "?" : text,
        ),
      );
      const output = interpret(compiled, fromJs(wellFormed), BASIC);
      return (output.valid ? [] : output.errors ?? []).map(
        ({ instanceLocation, absoluteKeywordLocation }) => {
          const [document, fragment] = absoluteKeywordLocation.split("#") as [string, string];
          const keywordPath = splitPointer(decodeURI(fragment));
          const path = splitPointer(decodeURIComponent(instanceLocation.replace(/^#\*?/, "")));
          return {
            path,
            isName: instanceLocation.startsWith("#*"),
            keyword: keywordPath.at(-1) ?? "",
            document,
            keywordPath,
          };
        },
      );
    });
}

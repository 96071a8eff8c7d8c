import type { OutputUnit } from "@hyperjump/json-schema";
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

/** Hyperjump cannot put half of a surrogate pair in a location. */
function wellFormed(value: Json): Json {
  const halves = /\\\\|\\ud[89a-f]../g;
  return JSON.parse(JSON.stringify(value).replace(halves, (text) => text.length > 2 ? "?" : text));
}

function violationOf({ instanceLocation, absoluteKeywordLocation }: OutputUnit): Violation {
  const [document, fragment] = absoluteKeywordLocation.split("#") as [string, string];
  const keywordPath = splitPointer(decodeURI(fragment));
  return {
    path: splitPointer(decodeURIComponent(instanceLocation.replace(/^#\*?/, ""))),
    isName: instanceLocation.startsWith("#*"),
    keyword: keywordPath.at(-1) ?? "",
    document,
    keywordPath,
  };
}

export async function compileMetaSchema(input: CompileInput): Promise<MetaValidator> {
  const { compiled, configured } = await compileCase(input, true);
  return (value) =>
    configured(() => {
      if (interpret(compiled, fromJs(value)).valid) return [];
      const output = interpret(compiled, fromJs(wellFormed(value)), BASIC);
      return output.valid ? [] : (output.errors ?? []).map(violationOf);
    });
}

import { dialectsIn, parseCompatibility } from "../format/compatibility.ts";
import { type Dialect, LATEST } from "../format/dialects.ts";
import {
  isObject,
  isSchema,
  type Json,
  type JsonObject,
  member,
  type Path,
  valueAt,
} from "../format/json.ts";
import { Source } from "../format/source.ts";
import { prettyJson } from "../format/stringify.ts";
import type { Assertion, Case, Test } from "../format/types.generated.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import type { Subschema } from "../locations/subschema.ts";

/** An assertion that names a location and a keyword. Its `expected` may be anything. */
export interface Located {
  path: Path;
  test: Test;
  assertion: Assertion;
}

/** The paths of the items of an array; none if the value is something else. */
export function itemPaths(source: Source, path: Path): Path[] {
  const items = valueAt(source.value, path);
  return Array.isArray(items) ? items.map((_, i) => [...path, i]) : [];
}

/** The well-formed parts of one case, so that a mistake in one part does not hide the rest. */
export class CaseModel {
  readonly source: Source;
  readonly path: Path;
  readonly value: Case;
  /** The dialects that `compatibility` claims; none if it is malformed. */
  readonly claimed: readonly Dialect[];
  /** Every assertion with a location and a keyword. */
  readonly located: readonly Located[];
  /** Those that also have an `expected` map, less any that a rule has found fault with. */
  assertions: readonly Located[];
  readonly #indexes = new Map<Dialect, SchemaIndex>();

  private constructor(source: Source, path: Path, value: Case) {
    this.source = source;
    this.path = path;
    this.value = value;
    const range = parseCompatibility(value.compatibility);
    this.claimed = range ? dialectsIn(range) : [];
    this.located = itemPaths(source, [...path, "tests"]).flatMap((testPath) => {
      const test = valueAt(source.value, testPath);
      if (member(test, "instance") === undefined) return [];
      return itemPaths(source, [...testPath, "assertions"]).flatMap((at) => {
        const assertion = valueAt(source.value, at);
        const isLocated = ["location", "keyword"].every((name) =>
          typeof member(assertion, name) === "string"
        );
        return isLocated ? [{ path: at, test, assertion } as unknown as Located] : [];
      });
    });
    this.assertions = this.located.filter(({ assertion }) => isObject(assertion.expected));
  }

  /** Nothing if the case has no usable schemas. */
  static at(source: Source, path: Path): CaseModel | undefined {
    const value = valueAt(source.value, path);
    const externals: Json | undefined = member(value, "externalSchemas");
    const hasExternals = externals === undefined ||
      (isObject(externals) && Object.values(externals as JsonObject).every(isSchema));
    return isSchema(member(value, "schema")) && hasExternals
      ? new CaseModel(source, path, value as unknown as Case)
      : undefined;
  }

  /** A model of a well-formed case that is in no file. */
  static of(value: Case): CaseModel {
    return CaseModel.at(new Source("", prettyJson({ suite: [value] })), ["suite", 0])!;
  }

  /** The default is the newest claimed dialect. */
  index(dialect: Dialect = this.claimed.at(-1) ?? LATEST): SchemaIndex {
    if (!this.#indexes.has(dialect)) {
      this.#indexes.set(dialect, new SchemaIndex(this.value, dialect));
    }
    return this.#indexes.get(dialect)!;
  }

  /** Where a subschema, or something below it, is written in the file. */
  pathOf({ document, path }: Subschema, ...below: Path): Path {
    return [
      ...this.path,
      ...document === "" ? ["schema"] : ["externalSchemas", document],
      ...path,
      ...below,
    ];
  }
}

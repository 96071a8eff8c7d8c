import { CannotRun } from "../system/errors.ts";
import { didYouMean } from "../system/suggest.ts";
import { list, quote } from "../system/text.ts";

/** A release of JSON Schema that runs cover. */
export interface Dialect {
  /** Its number in `compatibility`. */
  release: number;
  /** Its name in reports, which is also its folder in the official validation tests. */
  name: string;
  /** The URI of its meta-schema. */
  uri: string;
}

/** The number that stands for v1 in `compatibility`. */
export const V1 = 9999;

/** Oldest first. */
export const DIALECTS: readonly Dialect[] = [
  { release: 3, name: "draft3", uri: "http://json-schema.org/draft-03/schema#" },
  { release: 4, name: "draft4", uri: "http://json-schema.org/draft-04/schema#" },
  { release: 6, name: "draft6", uri: "http://json-schema.org/draft-06/schema#" },
  { release: 7, name: "draft7", uri: "http://json-schema.org/draft-07/schema#" },
  { release: 2019, name: "draft2019-09", uri: "https://json-schema.org/draft/2019-09/schema" },
  { release: 2020, name: "draft2020-12", uri: "https://json-schema.org/draft/2020-12/schema" },
  { release: V1, name: "v1", uri: "https://json-schema.org/v1" },
];

/** The newest published release. */
export const LATEST: Dialect = DIALECTS.findLast(({ release }) => release !== V1)!;

export function withoutEmptyFragment(uri: string): string {
  return uri.endsWith("#") ? uri.slice(0, -1) : uri;
}

/** The IRI of v1's first release. The IRI without the year stands for the latest release of v1. */
export const V1_2026_URI = "https://json-schema.org/v1/2026";

const BY_URI = new Map(DIALECTS.map((dialect) => [withoutEmptyFragment(dialect.uri), dialect]))
  .set(V1_2026_URI, DIALECTS.at(-1)!);

/** The dialect whose standard meta-schema has this URI. */
export function findDialectByUri(uri: string): Dialect | undefined {
  return BY_URI.get(withoutEmptyFragment(uri));
}

/** The dialect that a person means by `7`, `draft-07`, `2020-12`, `latest`, a URI and the like. */
export function findDialect(spelling: string): Dialect | undefined {
  const short = spelling.toLowerCase().replace(/^draft[-_ ]?/, "").replace(/^0/, "");
  if (short === "latest") return LATEST;
  return findDialectByUri(spelling) ??
    DIALECTS.find(({ release, name }) =>
      short === String(release) || short === name.replace("draft", "")
    );
}

/** Like `findDialect`, but throws an error for the user if there is no such dialect. */
export function requireDialect(spelling: string): Dialect {
  const dialect = findDialect(spelling);
  if (dialect) return dialect;
  const names = DIALECTS.map(({ name }) => name);
  throw new CannotRun(
    `${quote(spelling)} is not a dialect. ${didYouMean(spelling, names)}` +
      `Use ${names.join(", ")}, latest or a meta-schema URI.`,
  );
}

/** The dialect of the innermost folder in `path` that is named after one, such as `draft7/`. */
export function findDialectByFolder(path: string): Dialect | undefined {
  const named = (folder: string): Dialect | undefined =>
    /^(draft|v1$|latest$)/.test(folder) ? findDialect(folder) : undefined;
  return path.split(/[\\/]/).slice(0, -1).map(named).findLast((dialect) => dialect);
}

export function listDialects(dialects: readonly Dialect[]): string {
  return list(dialects.map(({ name }) => name));
}

import { resolve, sep } from "node:path";
import picomatch from "picomatch";
import type { LoadedTest } from "./load.ts";

const GLOB = /[*?[{]/;

/**
 * Matches the end of a file's path, with or without `.json`, or a folder on that path below the
 * searched one. The pattern may be a glob.
 */
export function fileMatcher(pattern: string): (file: { file: string; name: string }) => boolean {
  const wanted = pattern.replace(/^\.\//, "").replace(/\/$/, "");
  const glob = GLOB.test(wanted) ? picomatch(wanted, { dot: true, windows: false }) : undefined;
  const matches = (text: string): boolean => text === wanted || glob?.(text) === true;
  const tails = (path: string): string[] =>
    path.split("/").map((_, i, parts) => parts.slice(i).join("/"));
  const known = new Map<string, boolean>();
  return ({ file, name }) => {
    if (!known.has(file)) {
      const paths = [file, ...tails(resolve(file).replaceAll(sep, "/"))];
      const folders = name.split("/").map((_, i, parts) => parts.slice(0, i).join("/")).slice(1);
      const names = [
        ...paths,
        ...paths.map((path) => path.replace(/\.json$/i, "")),
        ...folders.flatMap(tails),
      ];
      known.set(file, names.some(matches));
    }
    return known.get(file)!;
  };
}

/** Escapes a path so that `fileMatcher` does not read it as a glob. */
export function literalPath(path: string): string {
  return GLOB.test(path) ? path.replace(/[\\*?[\]{}()!+@|]/g, "\\$&") : path;
}

/**
 * Matches a whole description. Descriptions are prose, full of brackets and slashes, so only `*`
 * and `?` are special, and a backslash makes them plain.
 */
export function textMatcher(pattern: string): (text: string) => boolean {
  if (!/[*?\\]/.test(pattern)) return (text) => text === pattern;
  const source = pattern.replace(
    /\\([*?\\])|(\*+)|(\?)|[$()+.[\\\]^{|}]/g,
    (all, plain, many, single) => many ? ".*" : single ? "." : `\\${plain ?? all}`,
  );
  const expression = new RegExp(`^${source}$`, "su");
  return (text) => text === pattern || expression.test(text);
}

/** Escapes a text so that `textMatcher` finds no wildcards in it. */
export function literalPattern(text: string): string {
  return text.replace(/[*?\\]/g, "\\$&");
}

/** Matches a test by its description or its number. */
export function testMatcher(pattern: string | number): (test: LoadedTest) => boolean {
  if (typeof pattern === "number") return ({ number }) => number === pattern;
  const matches = textMatcher(pattern);
  return ({ description, number }) => matches(description) || String(number) === pattern;
}

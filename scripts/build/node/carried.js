/** The folder in dist/ for the packages that are carried for adapters. */
export const CARRIED = "packages";

/** @type {(specifier: string) => string} The name of a module's file there, less `.js`. */
export function carriedName(specifier) {
  return specifier.replace(/\W+/g, "-");
}

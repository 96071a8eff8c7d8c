// What the layout of a test file, and the folders around it, say about its cases.

import { resolve } from "node:path";
import { parseCompatibility, releasesIn, unifiedReleases } from "../format/compatibility.ts";
import { type Dialect, findDialectByFolder } from "../format/dialects.ts";
import type { Path } from "../json/json.ts";
import type { Layout } from "./content.ts";

/** Where a file keeps its array of cases. */
export const CASES_PATH: Readonly<Record<Layout, Path>> = {
  annotation: ["suite"],
  validation: [],
  unified: ["tests"],
};

/** The releases that a `compatibility` claims, or nothing if it is malformed. */
export function claimedReleases(layout: Layout, compatibility: unknown): number[] | undefined {
  if (layout === "unified") return unifiedReleases(compatibility);
  const range = parseCompatibility(compatibility);
  return range && releasesIn(range);
}

/** The dialect and the folders that the path of a test file names. */
interface FileLocation {
  file: string;
  dialect: Dialect | undefined;
  /** The folders from the start of the suite down to the file, each between slashes. */
  folders: string;
}

/** A cache of the latest result of `locate`, which is called for each case of a file. */
let latest: FileLocation | undefined;

function locate(file: string): FileLocation {
  if (latest?.file === file) return latest;
  const path = resolve(file);
  const steps = path.split(/[\\/]/).slice(0, -1);
  const start = steps.findLastIndex((step) => step === "tests" || findDialectByFolder(`${step}/`));
  const folders = `/${steps.slice(start < 0 ? -2 : start).join("/")}/`;
  return latest = { file, dialect: findDialectByFolder(path), folders };
}

/** The dialect of all the cases in a file, where its folder decides that. */
export function folderDialect(layout: Layout, file: string): Dialect | undefined {
  return layout === "validation" ? locate(file).dialect : undefined;
}

/**
 * Whether a file is below a folder such as `optional/format` of its suite. The suite starts at a
 * folder named `tests` or after a dialect, or else two folders above the file.
 */
export function liesIn(folder: string, file: string): boolean {
  return locate(file).folders.includes(`/${folder}/`);
}

/** Whether a run leaves a file out by default. `name` is its path below the searched folder. */
export function isOptional(name: string): boolean {
  return /(^|\/)(optional|proposals)\//.test(name);
}

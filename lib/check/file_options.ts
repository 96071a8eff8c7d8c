// Gives each file the surroundings that it is checked in. Two checkouts do not share any.

import { dirname, resolve } from "node:path";
import { loadRemotes, type Remotes } from "../harness/remotes.ts";
import { findRemotesFolder, isInside } from "../harness/remotes_folder.ts";
import { CannotRun } from "../system/errors.ts";
import type { RuleChoice } from "./choose_rules.ts";
import { findDialectFolder, Repository } from "./repository.ts";

/** How to check one file. */
export interface CheckOptions extends RuleChoice {
  /** The schemas that validation tests may refer to. */
  remotes?: Remotes;
  /** The folder that the remotes come from. */
  remotesFolder?: string;
  /** Why the remotes could not be read, if that is why there are none. */
  remotesError?: string;
  /** The validation tests around the file. Nothing of them is read unless a convention asks. */
  repository?: Repository;
}

/** What the user asked to have checked. */
export interface CheckRequest {
  /** The files and folders that were named. */
  paths: readonly string[];
  /** The folder of remotes for all files. Without it, each file gets the one nearest to it. */
  remotesFolder?: string;
  rules?: RuleChoice;
}

/** Loads remotes that the user did not name. A fault in them must not stop the check. */
function loadNearbyRemotes(folder: string | undefined): CheckOptions {
  try {
    return folder === undefined ? {} : { remotes: loadRemotes(folder) };
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    return { remotesError: error.message };
  }
}

/** The folder that holds the dialects' folders: the one above a test file, or beside the remotes. */
function findTestsFolder(file: string, remotesFolder: string | undefined): string | undefined {
  if (remotesFolder && isInside(remotesFolder, file)) return resolve(remotesFolder, "../tests");
  const folder = findDialectFolder(file);
  return folder && dirname(folder);
}

/** Makes a function that gives the options for a file. It reads each folder of remotes once. */
export function createOptionsLookup(request: CheckRequest): (file: string) => CheckOptions {
  const { paths, remotesFolder: named, rules } = request;
  const loaded = new Map<string | undefined, CheckOptions>();
  if (named !== undefined) loaded.set(named, { remotes: loadRemotes(named) });
  const repositories = new Map<string, Repository>();
  const findOptions = (file: string): CheckOptions => {
    const remotesFolder = named ?? findRemotesFolder(file, paths);
    if (!loaded.has(remotesFolder)) loaded.set(remotesFolder, loadNearbyRemotes(remotesFolder));
    const options = { ...loaded.get(remotesFolder), remotesFolder, ...rules };
    const tests = rules?.conventions && findTestsFolder(file, remotesFolder);
    if (tests === undefined) return options;
    if (!repositories.has(tests)) repositories.set(tests, new Repository(tests, options.remotes));
    return { ...options, repository: repositories.get(tests) };
  };
  const byFolder = new Map<string, CheckOptions>();
  return (file) => {
    const folder = dirname(file);
    if (!byFolder.has(folder)) byFolder.set(folder, findOptions(file));
    return byFolder.get(folder)!;
  };
}

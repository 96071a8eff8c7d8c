// Gives each file the surroundings that it is checked in. Two checkouts do not share any.

import { loadRemotes } from "../harness/remotes.ts";
import { findRemotesFolder } from "../harness/remotes_folder.ts";
import { CannotRun } from "../system/errors.ts";
import type { CheckOptions } from "./check_source.ts";

/** What the user asked to have checked. */
export interface CheckRequest {
  /** The files and folders that were named. */
  paths: readonly string[];
  /** The folder of remotes for all files. Without it, each file gets the one nearest to it. */
  remotesFolder?: string;
}

/** Loads remotes that the user did not name. A fault in them must not stop the check. */
function loadNearbyRemotes(folder: string): Pick<CheckOptions, "remotes" | "remotesError"> {
  try {
    return { remotes: loadRemotes(folder) };
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    return { remotesError: error.message };
  }
}

/** Makes a function that gives the options for a file. It reads each folder of remotes once. */
export function createOptionsLookup(request: CheckRequest): (file: string) => CheckOptions {
  const { paths, remotesFolder: named } = request;
  const byFolder = new Map<string, CheckOptions>();
  if (named !== undefined) byFolder.set(named, { remotes: loadRemotes(named) });
  return (file) => {
    const remotesFolder = named ?? findRemotesFolder(file, paths);
    if (remotesFolder === undefined) return {};
    if (!byFolder.has(remotesFolder)) byFolder.set(remotesFolder, loadNearbyRemotes(remotesFolder));
    return { ...byFolder.get(remotesFolder), remotesFolder };
  };
}

import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { CannotRun, messageOf } from "../system/errors.ts";
import { statIfPresent } from "../system/files.ts";
import type { Implementation } from "../harness/implementation.ts";
import { ROOT_URI } from "../locations/uri.ts";
import { connectDeno, connectWorker } from "./module/connections.ts";
import * as deno from "./module/deno_ways.ts";
import { guardLockFile } from "./module/own_lock.ts";
import { Grants, regranting } from "./module/permissions.ts";
import { supervise, type Supervision } from "./supervisor.ts";

/** The host keeps the time itself, which lets it break a loop and call `dispose`. */
const GRACE_MS = 250;

function startIn(way: deno.Way, path: string, supervision: Supervision): Promise<Implementation> {
  const { timeout } = supervision;
  const setup = { url: pathToFileURL(path).href, timeout, retrievalUri: ROOT_URI };
  if (!way.flags) return supervise((print) => connectWorker(setup, print), supervision, GRACE_MS);
  const denoSetup = { ...setup, usesJiti: way.usesJiti ?? false };
  const grants = new Grants();
  return supervise(
    (print) =>
      regranting(
        grants,
        (onRefusal) =>
          connectDeno(deno.denoCommand(path, way, grants), denoSetup, print, onRefusal),
      ),
    supervision,
    GRACE_MS,
  );
}

/** In a worker, for want of the permission to start Deno with the module's own lock file. */
async function startInWorker(path: string, supervision: Supervision): Promise<Implementation> {
  const restoreLockFile = guardLockFile();
  return await startIn({}, path, supervision).finally(() => {
    const warning = restoreLockFile();
    if (warning) supervision.log(`${warning}\n`);
  });
}

/** In a worker, for want of the permission that would let `project` count. */
async function startWithoutProject(
  path: string,
  project: string,
  supervision: Supervision,
): Promise<Implementation> {
  const advice = `Deno needs --allow-run to load the adapter with ${project}.`;
  const implementation = await startInWorker(path, supervision).catch((error) => {
    // Deno's own hint is about this program's import map, and would send the user the wrong way.
    throw new CannotRun(`${messageOf(error).replace(/\n *hint: .*/, "")}\n${advice}`);
  });
  return { ...implementation, caveats: [`${advice} Its imports were resolved without that file.`] };
}

/** Tries Deno's own way of loading the module, and then whichever the failure suggests. */
async function startInProject(
  path: string,
  project: string,
  supervision: Supervision,
): Promise<Implementation> {
  const failures: unknown[] = [];
  const attempt = (way: deno.Way | undefined): Promise<Implementation | void> | undefined => {
    const isOver = supervision.signal?.aborted || /Timed out after/.test(lastMessage());
    if (!way || isOver) return undefined;
    return startIn(way, path, supervision).catch((error) => void failures.push(error));
  };
  const lastMessage = (): string => messageOf(failures.at(-1));
  const needsOwnWay = (): boolean => deno.needsOwnWay(lastMessage());

  let started = await attempt(deno.projectWay(path));
  if (!started && !needsOwnWay()) started = await attempt(deno.nodeWay(path));
  if (!started && needsOwnWay()) started = await attempt(await deno.ownWay(path));
  if (started) return started;
  // The reason to give is that of the project's own tools.
  throw basename(project).startsWith("deno.") ? failures[0] : failures.at(-1);
}

async function startUnderDeno(path: string, supervision: Supervision): Promise<Implementation> {
  const project = deno.projectOf(path);
  if (!deno.canRunDeno()) {
    return project
      ? startWithoutProject(path, project, supervision)
      : startInWorker(path, supervision);
  }
  return project
    ? startInProject(path, project, supervision)
    : startIn(await deno.ownWay(path), path, supervision);
}

/** Runs a module adapter where it can exit or loop for ever without ending the run. */
export function startModule(path: string, supervision: Supervision): Promise<Implementation> {
  if (!statIfPresent(path)?.isFile()) {
    throw new CannotRun(`Cannot start ${path}: there is no such file.`);
  }
  return deno.canSeeProjectOf(resolve(path))
    ? startUnderDeno(resolve(path), supervision)
    : startIn({}, resolve(path), supervision);
}

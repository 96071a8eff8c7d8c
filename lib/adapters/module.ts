import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { CannotRun, errorMessage } from "../system/errors.ts";
import { statIfPresent } from "../system/files.ts";
import type { Implementation } from "../harness/implementation.ts";
import { ROOT_URI } from "../locations/uri.ts";
import { connectDeno, connectWorker } from "./module/connections.ts";
import * as deno from "./module/load_methods.ts";
import { guardLockFile } from "./module/own_lock.ts";
import { PermissionFlags, restartingForPermissions } from "./module/permissions.ts";
import { supervise, type Supervision } from "./supervisor.ts";

/**
 * Added to the timeout. The module's host enforces the timeout itself, so that it can break out of
 * a loop and still call `dispose`.
 */
const GRACE_MS = 250;

function startWith(
  method: deno.LoadMethod,
  path: string,
  supervision: Supervision,
): Promise<Implementation> {
  const { timeout } = supervision;
  const setup = { url: pathToFileURL(path).href, timeout, retrievalUri: ROOT_URI };
  if (!method.flags) {
    return supervise((print) => connectWorker(setup, print), supervision, GRACE_MS);
  }
  const denoSetup = { ...setup, usesJiti: method.usesJiti ?? false };
  const permissions = new PermissionFlags();
  return supervise(
    (print) =>
      restartingForPermissions(
        permissions,
        (onRefusal) =>
          connectDeno(deno.denoCommand(path, method, permissions), denoSetup, print, onRefusal),
      ),
    supervision,
    GRACE_MS,
  );
}

/** Starts the module in a worker, since Deno may not start a process. Restores the lock file. */
async function startInWorker(path: string, supervision: Supervision): Promise<Implementation> {
  const restoreLockFile = guardLockFile();
  return await startWith({}, path, supervision).finally(() => {
    const warning = restoreLockFile();
    if (warning) supervision.log(`${warning}\n`);
  });
}

/** Starts the module in a worker, with a warning that the configuration in `project` is ignored. */
async function startWithoutProject(
  path: string,
  project: string,
  supervision: Supervision,
): Promise<Implementation> {
  const advice = `Deno needs --allow-run to load the adapter with ${project}.`;
  const implementation = await startInWorker(path, supervision).catch((error) => {
    // Deno's hint is about this program's import map, and would mislead the user.
    throw new CannotRun(`${errorMessage(error).replace(/\n *hint: .*/, "")}\n${advice}`);
  });
  return { ...implementation, caveats: [`${advice} Its imports were resolved without that file.`] };
}

/**
 * Tries to load the module as Deno would. If that fails, tries the method that the error suggests.
 */
async function startInProject(
  path: string,
  project: string,
  supervision: Supervision,
): Promise<Implementation> {
  const failures: unknown[] = [];
  const attempt = (
    method: deno.LoadMethod | undefined,
  ): Promise<Implementation | void> | undefined => {
    const isOver = supervision.signal?.aborted || /Timed out after/.test(lastMessage());
    if (!method || isOver) return undefined;
    return startWith(method, path, supervision).catch((error) => void failures.push(error));
  };
  const lastMessage = (): string => errorMessage(failures.at(-1));
  const needsOwnConfig = (): boolean => deno.needsOwnConfig(lastMessage());

  let started = await attempt(deno.withProjectConfig(path));
  if (!started && !needsOwnConfig()) started = await attempt(deno.withJiti(path));
  if (!started && needsOwnConfig()) started = await attempt(await deno.withOwnConfig(path));
  if (started) return started;
  // Report the error that the project's own tools would give.
  throw basename(project).startsWith("deno.") ? failures[0] : failures.at(-1);
}

async function startUnderDeno(path: string, supervision: Supervision): Promise<Implementation> {
  const project = deno.findProjectFile(path);
  if (!deno.canRunDeno()) {
    return project
      ? startWithoutProject(path, project, supervision)
      : startInWorker(path, supervision);
  }
  return project
    ? startInProject(path, project, supervision)
    : startWith(await deno.withOwnConfig(path), path, supervision);
}

/** Starts a module adapter in a worker or process, so that an exit or a loop cannot end the run. */
export function startModule(path: string, supervision: Supervision): Promise<Implementation> {
  if (!statIfPresent(path)?.isFile()) {
    throw new CannotRun(`Cannot start ${path}: there is no such file.`);
  }
  return deno.canLookForProject(resolve(path))
    ? startUnderDeno(resolve(path), supervision)
    : startWith({}, resolve(path), supervision);
}

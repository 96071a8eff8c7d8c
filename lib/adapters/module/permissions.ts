// Gives a module's Deno process the permissions of this process. Deno cannot list a limited
// permission such as `--allow-env=X`. So that kind is passed on only after the module has been
// refused it, by starting the process again.

import { dirname, resolve } from "node:path";
import type { Connection } from "../supervisor.ts";

/** Each permission, and the field that limits it. */
const SCOPE_FIELDS = {
  read: "path",
  write: "path",
  ffi: "path",
  net: "host",
  import: "host",
  env: "variable",
  run: "command",
  sys: "kind",
} as const;

type Permission = keyof typeof SCOPE_FIELDS;

const PERMISSIONS = Object.keys(SCOPE_FIELDS) as Permission[];
const REFUSAL = new RegExp(`Requires (${PERMISSIONS.join("|")}) access to "(.+?)", run again`);

/** Whether this process has all of a permission, or all of it that `scope` names. */
export function isGranted(name: Permission, scope?: string): boolean {
  const descriptor = { name, [SCOPE_FIELDS[name]]: scope } as Deno.PermissionDescriptor;
  const { state, partial } = Deno.permissions.querySync(descriptor);
  return state === "granted" && !partial;
}

/** The widest granted scope around this one, so that the next file or port needs no restart. */
function widestGrantedScope(name: Permission, scope: string): string {
  const field = SCOPE_FIELDS[name];
  const wider = field === "path"
    ? dirname(resolve(scope))
    : field === "host"
    ? scope.replace(/:\d+$/, "")
    : scope;
  return wider !== scope && isGranted(name, wider) ? widestGrantedScope(name, wider) : scope;
}

/** The permissions that a module's process is started with. */
export class PermissionFlags {
  readonly #scopes = new Map(PERMISSIONS.map((name) => [name, new Set<string>()]));

  get flags(): string[] {
    if (PERMISSIONS.every((name) => isGranted(name))) return ["--allow-all"];
    return [...this.#scopes].flatMap(([name, scopes]) => {
      if (isGranted(name)) return `--allow-${name}`;
      const escaped = [...scopes].map((scope) => scope.replaceAll(",", ",,"));
      return scopes.size > 0 ? `--allow-${name}=${escaped.join()}` : [];
    });
  }

  /**
   * Adds the permission that Deno's message refuses, if this process has it. Returns whether
   * anything was added.
   */
  learnFrom(message: string): boolean {
    const [, refused, scope] = REFUSAL.exec(message) ?? [];
    const name = refused as Permission;
    if (scope === undefined || isGranted(name) || !isGranted(name, scope)) return false;
    const scopes = this.#scopes.get(name)!;
    const before = scopes.size;
    return scopes.add(widestGrantedScope(name, scope)).size > before;
  }
}

/**
 * A connection that restarts, and repeats its work, whenever `permissions` has grown. `connect` is
 * given the function to call with each refusal.
 */
export function restartingForPermissions(
  permissions: PermissionFlags,
  connect: (onRefusal: (message: string) => void) => Connection,
): Connection {
  let isOutdated = false;
  let isKilled = false;
  const open = (): Connection =>
    connect((message) => void (isOutdated = permissions.learnFrom(message) || isOutdated));
  let current = open();

  async function settle<T>(work: () => Promise<T>, again = work): Promise<T> {
    const result = work();
    await result.catch(() => {});
    if (!isOutdated) return result;
    await current.kill();
    if (isKilled) return result;
    isOutdated = false;
    current = open();
    return settle(again);
  }

  return {
    start: () => settle(() => current.start()),
    run: (job) =>
      settle(() => current.run(job), () => current.start().then(() => current.run(job))),
    stop: () => current.stop(),
    kill() {
      isKilled = true;
      return current.kill();
    },
  };
}

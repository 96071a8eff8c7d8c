// The methods of loading a module adapter under Deno. A worker thread always uses this program's
// import map and lock file. A module that needs its own project's gets a Deno process instead.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { findUpwards } from "./jiti.ts";
import { isGranted, type PermissionFlags } from "./permissions.ts";

/** How to load a module: in a Deno process with these flags, or in a worker if there are none. */
export interface LoadMethod {
  flags?: string[];
  usesJiti?: true;
}

const CONFIGURATIONS = ["deno.json", "deno.jsonc", "package.json", "tsconfig.json"];

const ROOT_URL = import.meta.resolve("../../../");
const ownFile = (name: string): string => join(fileURLToPath(ROOT_URL), name);

/** Whether this is Deno, running from a clone, and allowed to read the module's folder. */
export function canLookForProject(path: string): boolean {
  return globalThis.Deno && /^file:.*\.ts$/.test(import.meta.url) &&
    isGranted("read", dirname(path));
}

export function canRunDeno(): boolean {
  return isGranted("run", Deno.execPath());
}

/** The file that configures the module's project, unless that project is this one. */
export function findProjectFile(path: string): string | undefined {
  const file = findUpwards(path, CONFIGURATIONS);
  return file === ownFile("deno.json") ? undefined : file;
}

/**
 * Loads with this program's import map. That is done in a worker, unless it would add packages to
 * this program's lock file.
 */
export async function withOwnConfig(path: string): Promise<LoadMethod> {
  const config = ["--config", ownFile("deno.json")];
  const args = ["cache", "--frozen", ...config, path];
  const { stderr } = await new Deno.Command(Deno.execPath(), { args, stdin: "null" }).output();
  return /lockfile/i.test(new TextDecoder().decode(stderr))
    ? { flags: [...config, "--no-lock"] }
    : {};
}

/** Loads as `deno run` would, but creates no lock file in a project that has none. */
export function withProjectConfig(path: string): LoadMethod {
  return { flags: findUpwards(path, ["deno.lock"]) ? [] : ["--no-lock"] };
}

/** Whether a load error shows that the module needs this program's configuration. */
export function needsOwnConfig(message: string): boolean {
  // It names packages that its project does not install, or imports this library by its path.
  return /(package for|find module) 'npm:/.test(message) || message.includes(`at ${ROOT_URL}lib/`);
}

/** Loads as the tools of a Node project would. Gives nothing outside such a project. */
export function withJiti(path: string): LoadMethod | undefined {
  if (!findUpwards(path, ["package.json", "tsconfig.json"])) return undefined;
  // jiti reads environment variables, but works without them.
  const env = isGranted("env") ? [] : ["--ignore-env"];
  return { flags: ["--no-config", "--no-lock", ...env], usesJiti: true };
}

/** The command that starts in_deno.ts. */
export function denoCommand(
  path: string,
  { flags = [], usesJiti }: LoadMethod,
  permissions: PermissionFlags,
): string[] {
  const host = ownFile("lib/adapters/module/in_deno.ts");
  const entry = usesJiti ? [host] : ["--preload", host, path];
  return [
    Deno.execPath(),
    "run",
    "--quiet",
    "--no-prompt",
    ...permissions.flags,
    ...flags,
    ...entry,
  ];
}

// Under Deno a worker has this program's import map and lock file. A module that needs its own
// gets a Deno process, which takes permission to run one.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { nearest } from "./jiti.ts";
import { type Grants, isGranted } from "./permissions.ts";

/** One way to load a module: in a Deno process with these flags, or without any in a worker. */
export interface Way {
  flags?: string[];
  usesJiti?: true;
}

const CONFIGURATIONS = ["deno.json", "deno.jsonc", "package.json", "tsconfig.json"];

const ROOT_URL = import.meta.resolve("../../../");
const own = (name: string): string => join(fileURLToPath(ROOT_URL), name);

/** Whether this is Deno, running from a clone, with leave to look for a module's project. */
export function canSeeProjectOf(path: string): boolean {
  return globalThis.Deno && /^file:.*\.ts$/.test(import.meta.url) &&
    isGranted("read", dirname(path));
}

export function canRunDeno(): boolean {
  return isGranted("run", Deno.execPath());
}

/** The file that configures the module's project, unless that project is this one. */
export function projectOf(path: string): string | undefined {
  const file = nearest(path, CONFIGURATIONS);
  return file === own("deno.json") ? undefined : file;
}

/** With this program's import map: in a worker, unless that would add to its lock file. */
export async function ownWay(path: string): Promise<Way> {
  const config = ["--config", own("deno.json")];
  const args = ["cache", "--frozen", ...config, path];
  const { stderr } = await new Deno.Command(Deno.execPath(), { args, stdin: "null" }).output();
  return /lockfile/i.test(new TextDecoder().decode(stderr))
    ? { flags: [...config, "--no-lock"] }
    : {};
}

/** As `deno run` would load it, but leaving no lock file in a project that has none. */
export function projectWay(path: string): Way {
  return { flags: nearest(path, ["deno.lock"]) ? [] : ["--no-lock"] };
}

/** Whether a module failed for want of what only this program's configuration gives. */
export function needsOwnWay(message: string): boolean {
  // It names packages that its project does not install, or imports this library by its path.
  return /(package for|find module) 'npm:/.test(message) || message.includes(`at ${ROOT_URL}lib/`);
}

/** As the tools of a Node project would load it; nothing outside such a project. */
export function nodeWay(path: string): Way | undefined {
  if (!nearest(path, ["package.json", "tsconfig.json"])) return undefined;
  // jiti looks at variables of its own, which need not be there.
  const env = isGranted("env") ? [] : ["--ignore-env"];
  return { flags: ["--no-config", "--no-lock", ...env], usesJiti: true };
}

/** The command that starts in_deno.ts. */
export function denoCommand(path: string, { flags = [], usesJiti }: Way, grants: Grants): string[] {
  const host = own("lib/adapters/module/in_deno.ts");
  const entry = usesJiti ? [host] : ["--preload", host, path];
  return [Deno.execPath(), "run", "--quiet", "--no-prompt", ...grants.flags, ...flags, ...entry];
}

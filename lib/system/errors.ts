/** The work could not start or go on. The message says why, and what to do about it. */
export class CannotRun extends Error {
  override name = "CannotRun";
}

export function errorMessage(error: unknown): string {
  try {
    if (error instanceof Error) return error.message || error.name;
    return typeof error === "object" ? JSON.stringify(error) : String(error);
  } catch {
    return "a value that cannot be shown";
  }
}

/** The flag that a Deno permission error asks for, such as `--allow-read`. */
export function missingPermission(error: unknown): string | undefined {
  const flag = /run again with the (--allow-[a-z]+) flag/.exec(errorMessage(error))?.[1];
  return flag ?? (error instanceof Error && error.cause ? missingPermission(error.cause) : flag);
}

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ELOOP: "its symbolic links form a loop",
  ENOSPC: "the disk is full",
};

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === "string" ? code : undefined;
}

/** Explains why `action` ("read x.json") was not possible. */
export function cannot(action: string, error: unknown): CannotRun {
  const flag = missingPermission(error);
  const reason = flag
    ? `Deno needs ${flag}. Put that flag before the script's name and run again`
    : SYSTEM_ERRORS[errorCode(error) ?? ""] ?? errorMessage(error).replace(/\.$/, "");
  return new CannotRun(`Cannot ${action}: ${reason}.`, { cause: error });
}

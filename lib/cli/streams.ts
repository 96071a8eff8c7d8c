// Recognises paths that name a stream, such as /dev/stdout. A stream is appended to, never
// replaced.

import { resolve } from "node:path";
import { descriptorFileId, fileId } from "../system/file_identity.ts";
import { statIfPresent } from "../system/files.ts";

function descriptorNamed(path: string): number | undefined {
  const [, name] = /^\/(?:dev|dev\/fd|proc\/self\/fd)\/(stdout|stderr|\d+)$/.exec(resolve(path)) ??
    [];
  return name === undefined ? undefined : { stdout: 1, stderr: 2 }[name] ?? Number(name);
}

/** The descriptor of standard output or standard error, if `path` leads to where that one goes. */
export function standardStreamAt(path: string): 1 | 2 | undefined {
  const named = descriptorNamed(path);
  if (named !== undefined) return named === 1 || named === 2 ? named : undefined;
  const identity = fileId(path);
  return ([1, 2] as const).find((descriptor) =>
    identity !== undefined && identity === descriptorFileId(descriptor)
  );
}

/** Whether `path` is a device, a pipe or an open descriptor, even one that leads to a file. */
export function isStream(path: string): boolean {
  if (descriptorNamed(path) !== undefined || standardStreamAt(path)) return true;
  const stats = statIfPresent(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

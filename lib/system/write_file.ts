// Replaces a file's content, and keeps its mode, its owner and its links.

import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { cannot, CannotRun, errorCode } from "./errors.ts";
import { linkTarget } from "./file_identity.ts";

/** "busy": another command is writing the file. "changed": it does not hold what was expected. */
export type WriteOutcome = "written" | "busy" | "changed";

/** Whether a file still has the content that was read from it. A missing file has `undefined`. */
export type ContentCheck = (content: Uint8Array | undefined) => boolean;

function shortHash(text: string): string {
  return Buffer.from(text).reduce(
    (hash, byte) => Math.imul(hash ^ byte, 0x01000193) >>> 0,
    0x811c9dc5,
  )
    .toString(36);
}

function beside(target: string, name: string): string {
  return join(dirname(target), `.annotation-tests-${name}`);
}

/** The lock file that exists while a command writes `path`. Its name is always short. */
export function lockPath(path: string): string {
  const target = linkTarget(path);
  return beside(target, `${shortHash(target.slice(dirname(target).length))}.lock`);
}

function statIfExists(path: string): fs.Stats | undefined {
  return fs.statSync(path, { throwIfNoEntry: false });
}

/** Throws unless `path` is a file that may be written, or a place where one can be made. */
export function requireWritable(path: string): void {
  try {
    const target = linkTarget(path);
    const stats = statIfExists(target);
    if (stats?.isDirectory() || /[\\/]$/.test(path)) throw new Error("it is a folder");
    if (!stats) return;
    if (!stats.isFile()) throw new Error("it is a device or a pipe");
    // The superuser could write to it, but the mode shows that the user does not want that.
    if ((stats.mode & 0o222) === 0) throw new Error("it is read-only. Make it writable first");
    fs.closeSync(fs.openSync(target, "r+"));
  } catch (error) {
    throw cannot(`write ${path}`, error);
  }
}

function writeAt(descriptor: number, content: Uint8Array, start: number, end: number): void {
  while (start < end) start += fs.writeSync(descriptor, content, start, end - start, start);
}

/**
 * Writes in place. The new end is written first, so that a full disk leaves the old content intact.
 */
function overwrite(target: string, content: Uint8Array): void {
  const descriptor = fs.openSync(target, "r+");
  try {
    const { size } = fs.fstatSync(descriptor);
    try {
      writeAt(descriptor, content, size, content.length);
    } catch (error) {
      fs.ftruncateSync(descriptor, size);
      throw error;
    }
    writeAt(descriptor, content, 0, Math.min(size, content.length));
    fs.ftruncateSync(descriptor, content.length);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Gives the temporary file the owner and mode of the target. Returns whether it can replace that.
 */
function copyOwnerAndMode(temporary: number, { uid, gid, mode, nlink }: fs.Stats): boolean {
  if (nlink > 1) return false;
  try {
    const own = fs.fstatSync(temporary);
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(temporary, uid, gid);
    fs.fchmodSync(temporary, mode & 0o7777);
    return true;
  } catch {
    return false;
  }
}

/** Renames the temporary file to the target. Returns false if the target is a mount point. */
function tryRename(temporary: string, target: string): boolean {
  try {
    fs.renameSync(temporary, target);
    return true;
  } catch (error) {
    if (errorCode(error) === "EBUSY" && statIfExists(target)) return false;
    throw error;
  }
}

function write(
  target: string,
  content: Iterable<Uint8Array>,
  expects?: ContentCheck,
): WriteOutcome {
  const stats = statIfExists(target);
  const isAsExpected = (): boolean =>
    expects?.(statIfExists(target) && fs.readFileSync(target)) ?? true;
  const inPlace = (pieces = content): WriteOutcome => {
    const bytes = Buffer.concat([...pieces]);
    if (!isAsExpected()) return "changed";
    overwrite(target, bytes);
    return "written";
  };
  if (!stats) fs.mkdirSync(dirname(target), { recursive: true });

  // As in Git, the temporary file is also the lock. At first only its owner can read it.
  const temporary = expects
    ? lockPath(target)
    : beside(target, Math.random().toString(36).slice(2));
  let descriptor: number;
  try {
    descriptor = fs.openSync(temporary, "wx", stats ? 0o600 : 0o666);
  } catch (error) {
    if (errorCode(error) === "EEXIST") return "busy";
    if (stats && /^(EACCES|EPERM|EROFS)$/.test(errorCode(error) ?? "")) return inPlace();
    throw error;
  }
  let isReplaced = false;
  try {
    try {
      if (stats && !copyOwnerAndMode(descriptor, stats)) return inPlace();
      for (const piece of content) fs.writeFileSync(descriptor, piece);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (!isAsExpected()) return "changed";
    isReplaced = tryRename(temporary, target);
    return isReplaced ? "written" : inPlace([fs.readFileSync(temporary)]);
  } finally {
    if (!isReplaced) fs.rmSync(temporary, { force: true });
  }
}

/**
 * Writes a file, through any links, and makes missing folders. It is replaced in one step where a
 * replacement can have its owner and links, and otherwise written in place. With `expects`, other
 * commands are locked out and the content is compared first.
 */
export function writeFile(
  path: string,
  content: Iterable<Uint8Array>,
  expects?: ContentCheck,
): WriteOutcome {
  requireWritable(path);
  try {
    return write(linkTarget(path), content, expects);
  } catch (error) {
    throw error instanceof CannotRun ? error : cannot(`write ${path}`, error);
  }
}

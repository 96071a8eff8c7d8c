// How every command saves a file that users edit too.

import { Buffer } from "node:buffer";
import { encode } from "../json/encoding.ts";
import { CannotRun } from "../system/errors.ts";
import { MAX_FILE_BYTES, TOO_LARGE } from "../json/limits.ts";
import { Source } from "../json/source.ts";
import { type ContentCheck, lockPath, writeFile } from "../system/write_file.ts";
import { pause, uninterrupted } from "./interruption.ts";
import { isStream } from "./streams.ts";
import { writeStream } from "./terminal.ts";

/** How long to wait for a lock. A write takes moments, so an older lock was left by a crash. */
const LOCK_WAIT_MS = 10_000;
const MAX_ATTEMPTS = 50;

/** A file no longer holds what a command read from it. */
export class ChangedMeanwhile extends CannotRun {
  constructor(file: string) {
    super(
      `${file} was changed while this command ran, and is left as it is. Run the command again.`,
    );
  }
}

/** Keeps a command from writing a file that no command could read again. */
function requireWithinLimits(file: string, bytes: Uint8Array): void {
  const excess = bytes.length > MAX_FILE_BYTES
    ? TOO_LARGE
    : Source.fromBytes(file, bytes).problems.find(({ rule }) => rule === "limit");
  if (!excess) return;
  throw new CannotRun(
    `${file} is left as it is, since it would pass a limit: ${excess.message} ${excess.hint}`,
  );
}

/**
 * Saves new text in the file's own encoding, unless the file has changed since `source` was read.
 * A source that was not read from a file stands for one that is missing or empty.
 */
export async function save(source: Source, text: string): Promise<void> {
  const { file, encoding, isStored } = source;
  if (!isStored && isStream(file)) return writeStream(file, text);
  const [before, after] = [encode(source.text, encoding), encode(text, encoding)];
  requireWithinLimits(file, after);
  const expects: ContentCheck = (content) =>
    content?.length
      ? Buffer.compare(content, before) === 0
      : !isStored || (!!content && !before.length);
  const deadline = performance.now() + LOCK_WAIT_MS;
  do {
    const outcome = await uninterrupted(() => writeFile(file, [after], expects));
    if (outcome === "written") return;
    if (outcome === "changed") throw new ChangedMeanwhile(file);
    await pause(20);
  } while (performance.now() < deadline);
  throw new CannotRun(
    `Cannot write ${file}: another command is writing it. If none is, delete ${lockPath(file)}.`,
  );
}

/** Repeats work that reads a file and saves it, until no other change has come in between. */
export async function retryingOnChange<T>(work: () => Promise<T>): Promise<T> {
  for (let attempt = 1;; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof ChangedMeanwhile) || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}

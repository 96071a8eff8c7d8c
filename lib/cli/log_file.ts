// The file of `--log`.

import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { cannot } from "../system/errors.ts";
import { statIfPresent } from "../system/files.ts";
import { isStream, standardStreamAt } from "./streams.ts";
import { printError, writeStream } from "./terminal.ts";

interface LogFile {
  /** Writes at once, so that the log is complete however the program ends. */
  write(line: string): void;
  close(): void;
}

function open(path: string): LogFile {
  if (standardStreamAt(path)) return { write: (line) => writeStream(path, line), close() {} };
  if (!statIfPresent(dirname(path))) mkdirSync(dirname(path), { recursive: true });
  const descriptor = openSync(path, isStream(path) ? "a" : "w");
  return { write: (line) => writeFileSync(descriptor, line), close: () => closeSync(descriptor) };
}

/** Starts the log afresh. If a write fails later, there is one warning and the work goes on. */
export function openLogFile(path: string): LogFile {
  let file: LogFile | undefined;
  try {
    file = open(path);
  } catch (error) {
    throw cannot(`write ${path}`, error);
  }
  function close(): void {
    file?.close();
    file = undefined;
  }
  function write(line: string): void {
    try {
      file?.write(line);
    } catch (error) {
      close();
      printError(`warning: ${cannot(`write ${path}`, error).message} The log ends here.\n`);
    }
  }
  return { write, close };
}

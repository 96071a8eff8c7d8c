// Everything that the program prints goes through here.

import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import process from "node:process";
import { cannot, errorCode } from "../system/errors.ts";
import { printableLines } from "../system/text.ts";
import { writeFile } from "../system/write_file.ts";
import { type Style, styleFor } from "../report/style.ts";
import type { Flags } from "./command.ts";
import { uninterrupted } from "./interruption.ts";
import { isStream, standardStreamAt } from "./streams.ts";

/** A text, whole or in pieces. */
export type Text = string | Iterable<string>;

const BLOCK_LENGTH = 65_536;
const PAUSE = new Int32Array(new SharedArrayBuffer(4));
let progressShown = false;

/**
 * Writes to standard output or standard error. It is synchronous, so nothing is lost on exit. A
 * closed pipe is not an error.
 */
function write(descriptor: 1 | 2, text: string | Uint8Array): void {
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EAGAIN") Atomics.wait(PAUSE, 0, 0, 2);
      else if (code === "EPIPE" || descriptor === 2) return;
      else throw cannot("write to standard output", error);
    }
  }
}

function clearProgress(): void {
  if (progressShown) write(2, "\r\x1b[K");
  progressShown = false;
}

/** Prints to standard output. The text must already be safe to print. */
export function print(text: string): void {
  clearProgress();
  write(1, text);
}

/** Prints to standard error, with control characters escaped. */
export function printError(text: string): void {
  clearProgress();
  write(2, printableLines(text));
}

/** A text in blocks of bytes, so that a long one is never in memory whole. */
function* toBlocks(text: Text): Generator<Uint8Array> {
  let block = "";
  for (const piece of typeof text === "string" ? [text] : text) {
    if ((block += piece).length < BLOCK_LENGTH) continue;
    yield new TextEncoder().encode(block);
    block = "";
  }
  yield new TextEncoder().encode(block);
}

function append(path: string, text: Text): void {
  const descriptor = openSync(path, "a");
  try {
    for (const block of toBlocks(text)) writeFileSync(descriptor, block);
  } finally {
    closeSync(descriptor);
  }
}

/** Adds text to a device, a pipe or an open descriptor; without a path, to standard output. */
export function writeStream(path: string | undefined, text: Text): void {
  const descriptor = path === undefined ? 1 : standardStreamAt(path);
  clearProgress();
  if (descriptor) {
    for (const block of toBlocks(text)) write(descriptor, block);
    return;
  }
  try {
    append(path!, text);
  } catch (error) {
    if (errorCode(error) !== "EPIPE") throw cannot(`write ${path}`, error);
  }
}

export const OUTPUT = {
  output: { value: "FILE", help: "Write the report to this file instead of standard output." },
} as const satisfies Flags;

/** Writes a report to `--output`, or else to standard output. */
export function deliver(text: Text, output: string | undefined): void {
  if (output === undefined || isStream(output)) writeStream(output, text);
  else void uninterrupted(() => writeFile(output, toBlocks(text)));
}

/**
 * Whether a stream is a terminal. Deno's own check is preferred, since Node's is slower to set up.
 */
function isTerminal(stream: "stdout" | "stderr"): boolean {
  return globalThis.Deno?.[stream].isTerminal() ?? process[stream].isTTY === true;
}

/** Clears the screen, if standard output is one. */
export function clearScreen(): void {
  if (isTerminal("stdout")) print("\x1b[H\x1b[2J\x1b[3J");
}

/** The style for a report. It has colour only on a terminal, and never with NO_COLOR set. */
export function outputStyle(output?: string): Style {
  const noColour = globalThis.Deno?.noColor ?? !!process.env.NO_COLOR;
  return styleFor(output === undefined && !noColour && isTerminal("stdout"));
}

/**
 * Returns a function that shows a line of progress, once the work has lasted a while. A terminal
 * shows it in place. Otherwise a line is printed every few seconds.
 */
export function progressLine(): (text: string) => void {
  const live = isTerminal("stderr");
  let due = performance.now() + (live ? 500 : 2_000);
  return (text) => {
    if (performance.now() < due) return;
    due = performance.now() + (live ? 100 : 5_000);
    write(2, live ? `\r${text}\x1b[K` : `${text}\n`);
    progressShown = live;
  };
}

/** Shows progress towards a known total. `done` and `total` must count what `noun` names. */
export function progressMeter(
  noun: string,
): (done: number, total: number, remark?: string) => void {
  const show = progressLine();
  return (done, total, remark) => show(`${done} of ${total} ${noun}${remark ? `, ${remark}` : ""}`);
}

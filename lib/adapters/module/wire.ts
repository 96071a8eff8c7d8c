// Jobs and notices as lines of text. JSON would lose `Infinity`, and hide what is not JSON.

import { Buffer } from "node:buffer";
import { deserialize, serialize } from "node:v8";

/** Tells a message from what a program that the module started writes to standard output. */
const MARK = "annotation-tests:";

export function encode(message: unknown): string {
  return `\n${MARK}${serialize(message).toString("base64")}\n`;
}

/** Nothing for a line that is no message. */
export function decode<T>(line: string): T | undefined {
  if (!line.startsWith(MARK)) return undefined;
  return deserialize(Buffer.from(line.slice(MARK.length), "base64"));
}

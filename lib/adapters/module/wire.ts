// Encodes the messages to and from a module's process as lines of text. V8's serialisation is used
// because JSON would lose `Infinity` and hide values that are not JSON.

import { Buffer } from "node:buffer";
import { deserialize, serialize } from "node:v8";

/** Starts each message. Other lines come from programs that the module has started. */
const MARK = "annotation-tests:";

export function encode(message: unknown): string {
  return `\n${MARK}${serialize(message).toString("base64")}\n`;
}

/** The message in a line, or nothing if the line holds none. */
export function decode<T>(line: string): T | undefined {
  if (!line.startsWith(MARK)) return undefined;
  return deserialize(Buffer.from(line.slice(MARK.length), "base64"));
}

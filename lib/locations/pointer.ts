import { append, pointerSegments } from "@hyperjump/json-pointer";
import type { Path } from "../json/json.ts";

/** Whether a text is a JSON Pointer (RFC 6901). */
export function isPointer(text: string): boolean {
  return text === "" || (text[0] === "/" && !(text.includes("~") && /~(?![01])/.test(text)));
}

/** The segments of a string for which `isPointer` holds. */
export function splitPointer(pointer: string): string[] {
  const isPlain = pointer[0] === "/" && !pointer.includes("~");
  return isPlain ? pointer.slice(1).split("/") : [...pointerSegments(pointer)];
}

/** The pointer to a property or an item of the value at `pointer`. */
export function appendStep(pointer: string, step: string): string {
  return step.includes("~") || step.includes("/") ? append(step, pointer) : `${pointer}/${step}`;
}

/** The JSON Pointer for a list of names and indexes. */
export function joinPointer(path: Path): string {
  let pointer = "";
  for (const step of path) pointer = appendStep(pointer, String(step));
  return pointer;
}

/** Whether `pointer` is `ancestor` or lies below it. */
export function isWithin(pointer: string, ancestor: string): boolean {
  return pointer === ancestor || pointer.startsWith(`${ancestor}/`);
}

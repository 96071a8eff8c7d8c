import { append, pointerSegments } from "@hyperjump/json-pointer";
import type { Path } from "../json/json.ts";

/** Whether a text is a JSON Pointer (RFC 6901). */
export function isPointer(text: string): boolean {
  return (text === "" || text.startsWith("/")) && !/~(?![01])/.test(text);
}

/** The segments of a string for which `isPointer` holds. */
export function splitPointer(pointer: string): string[] {
  return [...pointerSegments(pointer)];
}

/** The JSON Pointer for a list of names and indexes. */
export function joinPointer(path: Path): string {
  let pointer = "";
  for (const step of path) {
    const segment = String(step);
    const needsEscape = segment.includes("~") || segment.includes("/");
    pointer = needsEscape ? append(segment, pointer) : `${pointer}/${segment}`;
  }
  return pointer;
}

/** Whether `pointer` is `ancestor` or lies below it. */
export function isWithin(pointer: string, ancestor: string): boolean {
  return pointer === ancestor || pointer.startsWith(`${ancestor}/`);
}

import { printParseErrorCode, visit } from "jsonc-parser";
import { type Json, type JsonObject, setMember } from "./json.ts";
import { MAX_DEPTH } from "./limits.ts";
import { explainSyntaxError, type SyntaxFault } from "./syntax_errors.ts";
import { rememberKeys, rememberSpelling } from "./written.ts";

/** A JSON value with its place in the text. */
export interface JsonNode {
  value: Json;
  start: number;
  end: number;
  /** The name of an object's member, and where it is written. */
  key: { name: string; start: number; end: number } | undefined;
  children: JsonNode[] | undefined;
}

export type Parsed =
  | { root: JsonNode; duplicates: JsonNode[]; fault?: undefined }
  | { fault: SyntaxFault; root?: undefined };

class Refusal extends Error {
  constructor(readonly fault: SyntaxFault) {
    super(fault.message);
  }
}

/** Parses strict JSON, keeping positions, written key order and number spellings. */
export function parseJson(text: string): Parsed {
  const top: JsonNode = { value: [], start: 0, end: 0, key: undefined, children: [] };
  const open: JsonNode[] = [top];
  const duplicates: JsonNode[] = [];
  let key: JsonNode["key"];

  function add(value: Json, start: number, end: number, children?: JsonNode[]): JsonNode {
    const parent = open.at(-1)!;
    const node: JsonNode = { value, start, end, key, children };
    const holder = parent.value as JsonObject;
    const name = key?.name ?? String(parent.children!.length);
    if (key && Object.hasOwn(holder, name)) duplicates.push(node);
    setMember(holder, name, value);
    if (typeof value === "number" && text.slice(start, end) !== String(value)) {
      rememberSpelling(holder, name, text.slice(start, end));
    }
    parent.children!.push(node);
    key = undefined;
    return node;
  }

  function begin(value: Json, offset: number): void {
    if (open.length > MAX_DEPTH) {
      const message = `Arrays and objects are nested more than ${MAX_DEPTH} deep.`;
      const hint = "Make the value shallower.";
      throw new Refusal({ rule: "limit", offset, length: 1, message, hint });
    }
    open.push(add(value, offset, offset, []));
  }

  function finish(offset: number): void {
    const node = open.pop()!;
    node.end = offset + 1;
    if (node.children!.some((child) => child.key && /^\d/.test(child.key.name))) {
      const names = node.children!.map((child) => child.key!.name);
      rememberKeys(node.value as JsonObject, [...new Set(names)]);
    }
  }

  try {
    visit(text, {
      onObjectBegin: (offset) => begin({}, offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: finish,
      onArrayEnd: finish,
      onObjectProperty(name, start, length) {
        key = { name, start, end: start + length };
      },
      onLiteralValue: (value, start, length) => void add(value, start, start + length),
      onError(code, offset, length) {
        throw new Refusal(explainSyntaxError(text, printParseErrorCode(code), offset, length));
      },
    }, { disallowComments: true });
  } catch (error) {
    if (error instanceof Refusal) return { fault: error.fault };
    throw error;
  }
  return { root: top.children![0]!, duplicates };
}

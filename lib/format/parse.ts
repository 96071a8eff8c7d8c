// A strict JSON parser that keeps positions. It slices strings out of the text, so that its memory
// depends on the number of values, and not on their length or on white space.

import { type Json, type JsonObject, setMember } from "./json.ts";
import {
  MAX_DEPTH,
  MAX_NUMBER_LENGTH,
  MAX_VALUES,
  NUMBER_TOO_LONG,
  TOO_DEEP,
  TOO_MANY_VALUES,
} from "./limits.ts";
import { explainSyntaxError, type SyntaxFault, type Wanted } from "./syntax_errors.ts";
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

const LITERAL = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.+-])/y;
const WORDS: Readonly<Record<string, Json>> = { t: true, f: false, n: null };
const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, BACKSLASH] = [9, 10, 13, 32, 34, 92];
const [ZERO, NINE] = [48, 57];

class Parser {
  readonly duplicates: JsonNode[] = [];
  /** The brackets that the open arrays and objects wait for, outermost first. */
  readonly #closers: string[] = [];
  readonly #text: string;
  #at = 0;
  #values = 0;

  constructor(text: string) {
    this.#text = text;
  }

  root(): JsonNode {
    const root = this.#node(undefined);
    return this.#peek() === undefined ? root : this.#fail("end");
  }

  #fail(wanted: Wanted): never {
    throw new Refusal(explainSyntaxError(this.#text, this.#at, wanted, this.#closers));
  }

  #refuse(limit: Pick<SyntaxFault, "message" | "hint">): never {
    throw new Refusal({ rule: "limit", offset: this.#at, length: 1, ...limit });
  }

  /** Moves past white space, and gives the character after it. */
  #peek(): string | undefined {
    const text = this.#text;
    let at = this.#at;
    let code = text.charCodeAt(at);
    while (code === SPACE || code === LINE_FEED || code === RETURN || code === TAB) {
      code = text.charCodeAt(++at);
    }
    this.#at = at;
    return text[at];
  }

  #accept(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #node(key: JsonNode["key"]): JsonNode {
    const first = this.#peek();
    if (++this.#values > MAX_VALUES) this.#refuse(TOO_MANY_VALUES);
    const node: JsonNode = { value: null, start: this.#at, end: 0, key, children: undefined };
    if (first === "{") this.#object(node);
    else if (first === "[") this.#array(node);
    else node.value = first === '"' ? this.#string() : this.#literal();
    node.end = this.#at;
    return node;
  }

  #literal(): Json {
    const start = LITERAL.lastIndex = this.#at;
    if (!LITERAL.test(this.#text)) this.#fail("value");
    if (LITERAL.lastIndex - start > MAX_NUMBER_LENGTH) this.#refuse(NUMBER_TOO_LONG);
    this.#at = LITERAL.lastIndex;
    const word = WORDS[this.#text[start]!];
    return word === undefined ? Number(this.#text.slice(start, this.#at)) : word;
  }

  #string(): string {
    const text = this.#text;
    const start = this.#at;
    let end = start + 1;
    let hasEscapes = false;
    for (let code; (code = text.charCodeAt(end)) !== QUOTE; end++) {
      // Past the end of the text, the code is NaN.
      if (!(code >= SPACE)) this.#fail("string");
      if (code !== BACKSLASH) continue;
      hasEscapes = true;
      end++;
    }
    try {
      const value = hasEscapes
        ? JSON.parse(text.slice(start, end + 1))
        : text.slice(start + 1, end);
      this.#at = end + 1;
      return value;
    } catch {
      this.#fail("string");
    }
  }

  #key(): JsonNode["key"] {
    if (this.#peek() !== '"') this.#fail("name");
    const start = this.#at;
    const key = { name: this.#string(), start, end: this.#at };
    return this.#accept(":") ? key : this.#fail("colon");
  }

  #children(closer: "]" | "}"): JsonNode[] {
    if (this.#closers.push(closer) > MAX_DEPTH) this.#refuse(TOO_DEEP);
    const children: JsonNode[] = [];
    this.#at++;
    if (!this.#accept(closer)) {
      do children.push(this.#node(closer === "}" ? this.#key() : undefined)); while (
        this.#accept(",")
      );
      if (!this.#accept(closer)) this.#fail("comma");
    }
    this.#closers.pop();
    // An array that has grown keeps room for more items, which its copy does not.
    return children.slice();
  }

  #array(node: JsonNode): void {
    node.children = this.#children("]");
    const items = node.value = node.children.map(({ value }) => value);
    node.children.forEach((child, i) => this.#keepSpelling(items, i, child));
  }

  #object(node: JsonNode): void {
    node.children = this.#children("}");
    const members: JsonObject = node.value = {};
    let hasIndexKey = false;
    for (const child of node.children) {
      const { name } = child.key!;
      if (Object.hasOwn(members, name)) this.duplicates.push(child);
      setMember(members, name, child.value);
      if (typeof child.value === "number") this.#keepSpelling(members, name, child);
      hasIndexKey ||= name.charCodeAt(0) >= ZERO && name.charCodeAt(0) <= NINE;
    }
    if (hasIndexKey) {
      rememberKeys(members, [...new Set(node.children.map(({ key }) => key!.name))]);
    }
  }

  #keepSpelling(holder: object, key: string | number, { value, start, end }: JsonNode): void {
    if (typeof value !== "number") return;
    const spelling = this.#text.slice(start, end);
    if (spelling !== String(value)) rememberSpelling(holder, String(key), spelling);
  }
}

/** Parses strict JSON, keeping positions, written key order and number spellings. */
export function parseJson(text: string): Parsed {
  const parser = new Parser(text);
  try {
    return { root: parser.root(), duplicates: parser.duplicates.sort((a, b) => a.start - b.start) };
  } catch (error) {
    if (error instanceof Refusal) return { fault: error.fault };
    throw error;
  }
}

// Checks that a text is strict JSON within the limits, and notes where each value is. It builds no
// values, so its memory depends on their number alone.

import {
  MAX_DEPTH,
  MAX_NUMBER_LENGTH,
  MAX_VALUES,
  NUMBER_TOO_LONG,
  TOO_DEEP,
  TOO_MANY_VALUES,
} from "./limits.ts";
import { explainSyntaxError, type SyntaxFault, type Wanted } from "./syntax_errors.ts";

/**
 * Each value has a row of `ROW` numbers, and these are their offsets in it. The rows of a
 * container's contents follow its own, and `NEXT` is the first row after them. An array item has a
 * `KEY_END` of 0. `WRITTEN_FORMS` counts the numbers and keys in the value whose spelling or order
 * may need to be kept.
 */
export const [START, END, KEY_START, KEY_END, NEXT, WRITTEN_FORMS, ROW] = [0, 1, 2, 3, 4, 5, 6];

export interface Scan {
  text: string;
  /** A row for each value, in written order. */
  rows: Int32Array;
  /** How many members all the objects have. */
  members: number;
}

class ScanError extends Error {
  constructor(readonly fault: SyntaxFault) {
    super(fault.message);
  }
}

const LITERAL = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.+-])/y;
const PLAIN_LITERAL = /^(?:[tfn]|(?:0|-?[1-9]\d{0,14})$)/;
const WHITE_SPACE = /[ \t\n\r]*/y;
// deno-lint-ignore no-control-regex -- they may not stand in a string
const PLAIN_CHARACTERS = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const [SPACE, QUOTE, ZERO, NINE, BACKSLASH] = [32, 34, 48, 57, 92];

class Scanner implements Scan {
  rows = new Int32Array(256 * ROW);
  members = 0;
  /** The brackets that the open arrays and objects wait for, outermost first. */
  readonly #closers: string[] = [];
  #at = 0;
  #nextRow = 0;
  #writtenForms = 0;

  constructor(readonly text: string) {
    this.#value(0, 0);
    if (this.#peek() !== undefined) this.#fail("end");
  }

  #fail(wanted: Wanted): never {
    throw new ScanError(explainSyntaxError(this.text, this.#at, wanted, this.#closers));
  }

  #refuse(limit: Pick<SyntaxFault, "message" | "hint">): never {
    throw new ScanError({ rule: "limit", offset: this.#at, length: 1, ...limit });
  }

  /** Moves past all that a sticky expression matches here. */
  #skip(expression: RegExp): void {
    expression.lastIndex = this.#at;
    expression.test(this.text);
    this.#at = expression.lastIndex;
  }

  /** Moves past white space, and gives the character after it. */
  #peek(): string | undefined {
    if (this.text.charCodeAt(this.#at) === SPACE) this.#at++;
    if (this.text.charCodeAt(this.#at) <= SPACE) this.#skip(WHITE_SPACE);
    return this.text[this.#at];
  }

  #accept(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  #value(keyStart: number, keyEnd: number): void {
    const first = this.#peek();
    const row = this.#nextRow;
    const start = this.#at;
    const formsBefore = this.#writtenForms;
    if (row === MAX_VALUES * ROW) this.#refuse(TOO_MANY_VALUES);
    if (row === this.rows.length) {
      const { rows } = this;
      (this.rows = new Int32Array(Math.min(4 * row, MAX_VALUES * ROW))).set(rows);
    }
    this.#nextRow += ROW;
    if (first === '"') this.#string();
    else if (first === "{") this.#children("}");
    else if (first === "[") this.#children("]");
    else this.#literal();
    const { rows } = this;
    rows[row + START] = start;
    rows[row + END] = this.#at;
    rows[row + KEY_START] = keyStart;
    rows[row + KEY_END] = keyEnd;
    rows[row + NEXT] = this.#nextRow;
    rows[row + WRITTEN_FORMS] = this.#writtenForms - formsBefore;
  }

  #literal(): void {
    const start = LITERAL.lastIndex = this.#at;
    if (!LITERAL.test(this.text)) this.#fail("value");
    if (LITERAL.lastIndex - start > MAX_NUMBER_LENGTH) this.#refuse(NUMBER_TOO_LONG);
    this.#at = LITERAL.lastIndex;
    if (!PLAIN_LITERAL.test(this.text.slice(start, this.#at))) this.#writtenForms++;
  }

  #string(): void {
    const start = this.#at++;
    while (true) {
      this.#skip(PLAIN_CHARACTERS);
      if (this.text.charCodeAt(this.#at) === QUOTE) break;
      ESCAPE.lastIndex = this.#at;
      if (!ESCAPE.test(this.text)) {
        this.#at = start;
        this.#fail("string");
      }
      this.#at = ESCAPE.lastIndex;
    }
    this.#at++;
  }

  #member(): void {
    if (this.#peek() !== '"') this.#fail("name");
    const start = this.#at;
    this.#string();
    const end = this.#at;
    if (!this.#accept(":")) this.#fail("colon");
    const first = this.text.charCodeAt(start + 1);
    if ((first >= ZERO && first <= NINE) || first === BACKSLASH) this.#writtenForms++;
    this.members++;
    this.#value(start, end);
  }

  #children(closer: "]" | "}"): void {
    if (this.#closers.push(closer) > MAX_DEPTH) this.#refuse(TOO_DEEP);
    this.#at++;
    if (!this.#accept(closer)) {
      do {
        if (closer === "}") this.#member();
        else this.#value(0, 0);
      } while (this.#accept(","));
      if (!this.#accept(closer)) this.#fail("comma");
    }
    this.#closers.pop();
  }
}

export function scanJson(text: string): Scan | SyntaxFault {
  try {
    return new Scanner(text);
  } catch (error) {
    if (error instanceof ScanError) return error.fault;
    throw error;
  }
}

import { decode, type Encoding, UTF_8 } from "./encoding.ts";
import type { Json, Path } from "./json.ts";
import { MAX_PROBLEMS } from "./limits.ts";
import { Lines } from "./lines.ts";
import { oversizedParts } from "./oversized.ts";
import { type JsonNode, parseJson } from "./parse.ts";
import type { Problem } from "./problem.ts";
import { quote } from "../system/text.ts";

export interface Range {
  start: number;
  end: number;
}

/** A problem without its file and position. */
export type UnplacedProblem =
  & Pick<Problem, "rule" | "message" | "hint">
  & Partial<Pick<Problem, "severity">>;

const membersByName = new WeakMap<JsonNode, Map<string, JsonNode>>();

/** The last member of that name. A large object is indexed, since each member may be asked for. */
function findMember(node: JsonNode, name: string): JsonNode | undefined {
  const members = node.children ?? [];
  if (members.length < 50) return members.findLast(({ key }) => key!.name === name);
  if (!membersByName.has(node)) {
    membersByName.set(node, new Map(members.map((child) => [child.key!.name, child])));
  }
  return membersByName.get(node)!.get(name);
}

/** One JSON file: its text, its value, and where each part of the value is written. */
export class Source {
  /** The path as the user would type it. */
  readonly file: string;
  readonly text: string;
  readonly encoding: Encoding;
  /** Why the file cannot be read as JSON. If there is any problem, `value` must not be used. */
  readonly problems: Problem[] = [];
  /** Absent when the text does not parse. */
  readonly root: JsonNode | undefined;
  #lines: Lines | undefined;
  #isStored = false;

  constructor(file: string, text: string, encoding = UTF_8, refusal?: UnplacedProblem & Range) {
    this.file = file;
    this.text = text;
    this.encoding = encoding;
    if (refusal) {
      this.problems.push(this.problem(refusal, refusal));
      return;
    }
    const parsed = parseJson(text);
    if (parsed.fault) {
      const { offset, length } = parsed.fault;
      this.problems.push(this.problem({ start: offset, end: offset + length }, parsed.fault));
      return;
    }
    this.root = parsed.root;
    for (const { node: { start }, message, hint } of oversizedParts(parsed.root)) {
      this.problems.push(this.problem({ start, end: start + 1 }, { rule: "limit", message, hint }));
    }
    for (const { key } of parsed.duplicates.slice(0, MAX_PROBLEMS)) {
      this.problems.push(this.problem(key!, {
        rule: "duplicate-key",
        message: `The key ${quote(key!.name)} is already in this object.`,
        hint: "Remove or rename one of the two: parsers disagree on which one counts.",
      }));
    }
  }

  static fromBytes(file: string, bytes: Uint8Array): Source {
    const { text, encoding, fault } = decode(bytes);
    const refusal = fault && {
      rule: "encoding",
      message: fault.message,
      hint: "Save the file as UTF-8.",
      start: fault.offset,
      end: fault.offset + 1,
    };
    const source = new Source(file, text, encoding, refusal);
    source.#isStored = true;
    return source;
  }

  /** Whether the text comes from the bytes of a file, and was not made in memory. */
  get isStored(): boolean {
    return this.#isStored;
  }

  get value(): Json | undefined {
    return this.root?.value;
  }

  get lines(): Lines {
    return this.#lines ??= new Lines(this.text);
  }

  /** The node at `path`, or its nearest ancestor that exists. */
  nodeAt(path: Path): JsonNode {
    let node = this.root!;
    for (const step of path) {
      const child = Array.isArray(node.value)
        ? node.children?.[Number(step)]
        : findMember(node, String(step));
      if (!child) break;
      node = child;
    }
    return node;
  }

  lineAt(path: Path): number {
    return this.lineOf(this.nodeAt(path));
  }

  /** The line of a value; for an object's member, that of its name. */
  lineOf(node: JsonNode): number {
    return this.lines.position((node.key ?? node).start).line;
  }

  problem(
    { start, end }: Range,
    { rule, severity = "error", message, hint }: UnplacedProblem,
  ): Problem {
    const frame = this.lines.frame(start, end);
    return { file: this.file, ...this.lines.position(start), rule, severity, message, hint, frame };
  }

  /** A problem at the value that `path` names, or at its key. */
  problemAt(path: Path, complaint: UnplacedProblem, at: "key" | "value" = "value"): Problem {
    const node = this.nodeAt(path);
    return this.problem(at === "key" ? node.key ?? node : node, complaint);
  }
}

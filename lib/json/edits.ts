// Edits are replacements in a file's text, so that everything around them stays as it was.

import type { JsonNode } from "./parse.ts";
import type { Range, Source } from "./source.ts";
import { type LineLayout, prettyJson, stringify } from "./stringify.ts";

export interface Edit extends Range {
  text: string;
}

/** Applies edits to a text. An edit that overlaps an earlier one is skipped. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, at] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < at) continue;
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

export function replace({ start, end }: Range, text: string): Edit {
  return { start, end, text };
}

/** The range of an item, or of a member including its key. */
function extent(node: JsonNode): Range {
  return { start: (node.key ?? node).start, end: node.end };
}

export function sliceText(source: Source, { start, end }: Range): string {
  return source.text.slice(start, end);
}

/** The file's own indentation and line ends, as they stand at `offset`. */
export function layoutAt({ text, lines }: Source, offset: number): LineLayout {
  const lineStart = offset - lines.position(offset).column + 1;
  const head = text.slice(0, 4096);
  return {
    unit: /[\r\n]([ \t]+)\S/.exec(head)?.[1] ?? "  ",
    indent: /^[ \t]*/.exec(text.slice(lineStart, Math.min(offset, lineStart + 1024)))![0],
    eol: /\r\n?|\n/.exec(head)?.[0] ?? "\n",
  };
}

function isOnOneLine({ lines }: Source, { start, end }: Range): boolean {
  return lines.position(start).line === lines.position(end).line;
}

/** Replaces a value. It stays on one line if its holder is written that way. */
export function replaceValue(
  source: Source,
  holder: JsonNode,
  node: JsonNode,
  value: unknown,
): Edit {
  const used = node.start - extent(node).start;
  const oneLine = isOnOneLine(source, holder);
  return replace(
    node,
    oneLine ? stringify(value) : prettyJson(value, layoutAt(source, node.start), used),
  );
}

/** Puts the children of `parent` in the given order, leaving the text between them in place. */
export function reorder(source: Source, parent: JsonNode, order: readonly JsonNode[]): Edit {
  const slots = parent.children!.map(extent);
  const text = order.map((node, i) =>
    sliceText(source, extent(node)) +
    source.text.slice(slots[i]!.end, (slots[i + 1] ?? { start: slots[i]!.end }).start)
  );
  return { start: slots[0]!.start, end: slots.at(-1)!.end, text: text.join("") };
}

/** A new item, or with `key` a new member. */
export interface Addition {
  key?: string;
  value: unknown;
}

/**
 * Removes some children of an array or object and adds others, in the layout of their neighbours.
 * Additions go after the child `after`, or at the end.
 */
export function changeChildren(
  source: Source,
  parent: JsonNode,
  { remove = [], add = [], after }: {
    remove?: readonly JsonNode[];
    add?: readonly Addition[];
    after?: JsonNode;
  },
): Edit {
  const children = parent.children!;
  const outer = layoutAt(source, parent.start);
  const [first, last] = [children[0], children.at(-1)];
  const opening = first
    ? source.text.slice(parent.start + 1, extent(first).start)
    : outer.eol + outer.indent + outer.unit;
  const closing = last ? source.text.slice(last.end, parent.end - 1) : outer.eol + outer.indent;
  const isBroken = /[\r\n]/.test(opening);
  const layout = { ...outer, indent: opening.replace(/^.*[\r\n]/s, "") };
  const newGap = isBroken ? `,${outer.eol}${layout.indent}` : ", ";

  const added = add.map(({ key, value }) => {
    const label = key === undefined ? "" : `${JSON.stringify(key)}: `;
    return {
      gap: newGap,
      text: label + (isBroken ? prettyJson(value, layout, label.length) : stringify(value)),
    };
  });
  const parts = children.flatMap((child, i) => {
    const gap = i > 0 ? source.text.slice(children[i - 1]!.end, extent(child).start) : newGap;
    const kept = remove.includes(child) ? [] : [{ gap, text: sliceText(source, extent(child)) }];
    return child === (after ?? last) ? [...kept, ...added] : kept;
  });
  const body = (last ? parts : added).map(({ gap, text }, i) => (i > 0 ? gap : "") + text).join("");
  return {
    start: parent.start + 1,
    end: parent.end - 1,
    text: body === "" ? "" : opening + body + closing,
  };
}

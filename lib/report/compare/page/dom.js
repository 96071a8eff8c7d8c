// Builds elements. Text reaches the document only as text nodes and attribute values.

export const $ = (selector) => document.querySelector(selector);

/** @type {(tag: string, attributes: object, ...children: (Node | string)[]) => HTMLElement} */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @type {(label: string, text: string) => HTMLElement} */
export function block(label, text) {
  return element("div", { class: "block" }, element("h4", {}, label), element("pre", {}, text));
}

/**
 * Turns text into nodes, with each part in backticks as a `code` element.
 * @type {(text: string) => (Node | string)[]}
 */
export function prose(text) {
  return text.split(/`([^`]+)`/).map((part, i) => i % 2 ? element("code", {}, part) : part);
}

/** @type {(name: string, value: string | number, ...label: (Node | string)[]) => HTMLElement} */
export function choice(name, value, ...label) {
  return element("label", {}, element("input", { type: "radio", name, value }), ...label);
}

/** @type {(first: string, others: string[]) => HTMLElement} */
export function headRow(first, others) {
  return element(
    "tr",
    {},
    ...[first, ...others].map((text) => element("th", { scope: "col" }, text)),
  );
}

/**
 * Draws a batch at a time, so that the cost of drawing does not grow with the reports.
 * @type {<T>(holder: Element, more: HTMLElement, items: T[], draw: (item: T, i: number) => Node[]) => void}
 */
export function fill(holder, more, items, draw) {
  let done = 0;
  const batch = () => {
    const drawn = items.slice(done, done + 100).flatMap((item) => draw(item, done++));
    holder.append(...drawn);
    more.hidden = done === items.length;
    return drawn;
  };
  holder.replaceChildren();
  batch();
  more.onclick = () =>
    batch().map((node) => node.querySelector("[tabindex]")).find(Boolean).focus();
}

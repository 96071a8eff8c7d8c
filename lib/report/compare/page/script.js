// Runs in the browser. Text reaches the document only as text nodes and attribute values.

/** @import { PageCase, PageCheck, PageData } from "../page_data.ts" */

const $ = (selector) => document.querySelector(selector);
/** @type {PageData} */
const data = JSON.parse($("#data").textContent);
const controls = $("#controls").elements;
const SIGNS = { pass: "✓", fail: "✗ fail", error: "! error", known: "✗ known", skip: "○ skip" };

/** @type {(tag: string, attributes: object, ...children: (Node | string)[]) => HTMLElement} */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * Descriptions put keywords in backticks.
 * @type {(text: string) => (Node | string)[]}
 */
function prose(text) {
  return text.split(/`([^`]+)`/).map((part, i) => i % 2 ? element("code", {}, part) : part);
}

/** @type {(name: string, value: string | number, ...label: (Node | string)[]) => HTMLElement} */
function choice(name, value, ...label) {
  return element("label", {}, element("input", { type: "radio", name, value }), ...label);
}

/**
 * Draws a batch at a time, so that the cost of drawing does not grow with the reports.
 * @type {<T>(holder: Element, more: HTMLElement, items: T[], draw: (item: T, i: number) => Node[]) => void}
 */
function fill(holder, more, items, draw) {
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

/** @type {(check: PageCheck) => PageCheck["rows"]} */
function rowsInDialect({ rows }) {
  const { value } = controls.dialect;
  return value === "" ? rows : rows.filter(([dialect]) => data.dialects[dialect] === value);
}

/** @type {(pageCase: PageCase, column: number) => { mark?: string, passed: number, total: number }} */
function scoreOf({ checks }, column) {
  const marks = checks.flatMap(rowsInDialect)
    .flatMap((row) => data.answers[row[column + 2]]?.mark ?? []);
  return {
    mark: data.worstFirst.find((mark) => marks.includes(mark)),
    passed: marks.filter((mark) => mark === "pass").length,
    total: marks.length,
  };
}

/** @type {(score: import("../../../compare/marks.ts").Score | undefined) => HTMLElement} */
function scoreCell(score) {
  if (!score) return element("td", { class: "absent" }, "–");
  const { passed, total } = score;
  const bar = element("span", { class: "bar" });
  bar.style.setProperty("--share", `${100 * passed / total}%`);
  return element("td", {}, `${passed}/${total}`, bar);
}

/** @type {(first: string, others: string[]) => HTMLElement} */
function headRow(first, others) {
  return element(
    "tr",
    {},
    ...[first, ...others].map((text) => element("th", { scope: "col" }, text)),
  );
}

/** @type {(label: string, text: string) => HTMLElement} */
function block(label, text) {
  return element("div", { class: "block" }, element("h4", {}, label), element("pre", {}, text));
}

/** @type {(item: { check: PageCheck, answer: import("../page_data.ts").Answer, dialects: string[] }) => Node[]} */
function drawCheck({ check, answer, dialects }) {
  const badge = element("span", { class: `badge ${answer.mark}` }, SIGNS[answer.mark]);
  const notes = answer.notes.map(([label, text]) =>
    element("p", {}, element("b", {}, label), " ", text)
  );
  return [element(
    "article",
    {},
    element("h3", { tabindex: -1 }, badge, " ", ...prose(check.title)),
    element("p", { class: "dialects" }, dialects.join(", ")),
    block("Instance", check.instance),
    element(
      "div",
      { class: "pair" },
      block("Expected", check.expected),
      block("Actual", answer.actual),
    ),
    element("div", { class: "notes" }, ...notes),
  )];
}

/**
 * The chosen cause comes first and then the worst, and dialects with the same answer are shown together.
 * @type {(pageCase: PageCase, column: number) => void}
 */
function drawChecks({ checks }, column) {
  const items = checks.flatMap((check) => {
    const dialects = new Map();
    for (const row of rowsInDialect(check)) {
      const answer = data.answers[row[column + 2]];
      if (answer) {
        dialects.set(answer, (dialects.get(answer) ?? new Set()).add(data.dialects[row[0]]));
      }
    }
    return [...dialects].map(([answer, names]) => ({ check, answer, dialects: [...names] }));
  });
  const cause = chosenCause() ?? -1;
  const rank = ({ answer }) => answer.cause === cause ? -1 : data.worstFirst.indexOf(answer.mark);
  fill($("#checks"), $("#more-checks"), items.sort((a, b) => rank(a) - rank(b)), drawCheck);
  if (items.length === 0) $("#checks").append(element("p", {}, "This report has no such results."));
}

/** @type {(pageCase: PageCase, column: number) => void} */
function openCell(pageCase, column) {
  $("#file").textContent = pageCase.file;
  $("#title").replaceChildren(...prose(pageCase.description));
  $("#schemas").replaceChildren(...pageCase.schemas.map(([label, text]) => block(label, text)));
  $("#columns").replaceChildren(...data.columns.map(({ label }, i) => {
    const { mark } = scoreOf(pageCase, i);
    return choice(
      "column",
      i,
      element("span", { class: mark ?? "absent" }, SIGNS[mark]?.[0] ?? "–"),
      " ",
      label,
    );
  }));
  $("#columns").onchange = ({ target }) => drawChecks(pageCase, Number(target.value));
  drawChecks(pageCase, column);
  $("dialog").showModal();
  const chosen = $(`#columns [value="${column}"]`);
  chosen.checked = true;
  chosen.focus({ preventScroll: true });
  $("dialog").scrollTop = 0;
}

/** @type {(pageCase: PageCase, i: number, previous: PageCase | undefined) => Node[]} */
function drawCase(pageCase, i, previous) {
  const cells = data.columns.map(({ heading }, column) => {
    const { mark, passed, total } = scoreOf(pageCase, column);
    const said = mark ? `${mark}, ${passed} of ${total} passed` : "not run";
    const button = element(
      "button",
      {
        class: mark ?? "absent",
        tabindex: i + column === 0 ? 0 : -1,
        "aria-label": `${heading}: ${said}`,
      },
      SIGNS[mark] ?? "–",
      " ",
      element("small", {}, mark ? `${passed}/${total}` : ""),
    );
    button.onclick = () => openCell(pageCase, column);
    return element("td", {}, button);
  });
  const row = element(
    "tr",
    { class: "case" },
    element("th", { scope: "row" }, ...prose(pageCase.description)),
    ...cells,
  );
  if (pageCase.file === previous?.file) return [row];
  return [
    element("tr", { class: "file" }, element("th", { colspan: cells.length + 1 }, pageCase.file)),
    row,
  ];
}

const searchTexts = new Map();

/** @type {(pageCase: PageCase) => string} */
function searchText(pageCase) {
  if (!searchTexts.has(pageCase)) {
    const answers = new Set(
      pageCase.checks.flatMap(({ rows }) => rows.flatMap((row) => row.slice(2))),
    );
    const texts = [
      [pageCase.file, pageCase.description, pageCase.schemas.map(([, text]) => text)],
      pageCase.checks.map(({ title, instance, expected }) => [title, instance, expected]),
      [...answers].map((i) => data.answers[i]?.notes.map(([, text]) => text) ?? []),
    ];
    searchTexts.set(pageCase, texts.flat(2).join("\n").toLowerCase());
  }
  return searchTexts.get(pageCase);
}

/**
 * The chosen cause's place in `data.causes`, if one is chosen.
 * @type {() => number | undefined}
 */
function chosenCause() {
  const input = $("#causes :checked");
  return input ? Number(input.value) : undefined;
}

/** @type {(label: string, column: number) => HTMLElement} */
function drawCauses(label, column) {
  const choices = data.causes.flatMap((cause, i) =>
    cause.column === column
      ? choice(
        "cause",
        i,
        element("b", {}, String(cause.results)),
        " ",
        element("span", {}, ...prose(cause.summary)),
      )
      : []
  );
  const { mark } = data.columns[column].overall ?? {};
  const fails = mark && mark !== "pass" && mark !== "skip";
  const extent = ["", "1 cause"][choices.length] ?? `${choices.length} causes`;
  const none = element("p", {}, fails ? "This report has no causes in it." : "No failures.");
  return element(
    "section",
    {},
    element("h2", {}, label, " ", element("small", {}, extent)),
    element("div", { class: "choices" }, ...choices.length > 0 ? choices : [none]),
  );
}

function drawChosenCause() {
  const cause = data.causes[chosenCause()];
  $("#chosen").hidden = !cause;
  $("#chosen span").replaceChildren(
    ...cause ? [`${data.columns[cause.column].heading}: `, ...prose(cause.summary)] : [],
  );
  drawMatrix();
}

function drawMatrix() {
  const words = controls.search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const bit = 1 << data.filters.indexOf(controls.show.value);
  const cause = chosenCause();
  const isWanted = ([, filters, ...answers]) =>
    filters & bit &&
    (cause === undefined || answers.some((answer) => data.answers[answer]?.cause === cause));
  const cases = data.cases.filter((pageCase) =>
    pageCase.checks.some((check) => rowsInDialect(check).some(isWanted)) &&
    words.every((word) => searchText(pageCase).includes(word))
  );
  $("#count").textContent = `${cases.length} of ${data.cases.length} cases`;
  fill(
    $("#matrix tbody"),
    $("#more-cases"),
    cases,
    (pageCase, i) => drawCase(pageCase, i, cases[i - 1]),
  );
}

/** @type {(event: KeyboardEvent) => void} */
function moveInMatrix(event) {
  const buttons = [...$("#matrix").querySelectorAll("button")];
  const width = data.columns.length;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width }[event.key];
  if (!step || event.altKey || event.metaKey) return;
  event.preventDefault();
  buttons[buttons.indexOf(event.target) + step]?.focus();
}

$("#conclusion").textContent = data.conclusion;
$("#caveats").append(...data.caveats.map((text) => element("li", {}, text)));
$("#scores").append(
  headRow("Passed/total", [...data.dialects, "all"]),
  ...data.columns.map(({ label, scores, overall }) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, label),
      ...[...scores, overall].map(scoreCell),
    )
  ),
);
$("#matrix thead").append(headRow("Case", data.columns.map(({ heading }) => heading)));
$("#filters").append(
  ...data.filters.map((name) => choice("show", name, name[0].toUpperCase() + name.slice(1))),
);
controls.dialect.append(...data.dialects.map((name) => element("option", { value: name }, name)));
controls.show.value = data.show;

$("#causes").hidden = data.causes.length === 0;
$("#causes div").append(...data.columns.map(({ heading }, column) => drawCauses(heading, column)));

$("#causes").oninput = drawChosenCause;
$("#chosen button").onclick = () => {
  $("#causes :checked").checked = false;
  drawChosenCause();
  controls.search.focus();
};
$("#controls").oninput = drawMatrix;
$("#controls").onsubmit = (event) => event.preventDefault();
$("#matrix").onkeydown = moveInMatrix;
// The matrix is one stop for the Tab key: the cell that was last visited.
$("#matrix").addEventListener("focusin", ({ target }) => {
  $('#matrix [tabindex="0"]').tabIndex = -1;
  target.tabIndex = 0;
});
document.onkeydown = (event) => {
  if (event.key !== "/" || event.target === controls.search || $("dialog").open) return;
  event.preventDefault();
  controls.search.focus();
};
drawMatrix();

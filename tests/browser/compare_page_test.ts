import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import type { RunReport } from "../../lib/harness/results.ts";
import { html } from "../../lib/report/compare/html.ts";
import {
  comparisonOf,
  outcomes,
  reportFullOf,
  reportOf,
  type Sketch,
  WRONG,
} from "../../lib/compare/testdata/reports.ts";
import { styleFor } from "../../lib/report/style.ts";
import { reportWithCauses } from "../../lib/report/testdata/causes.ts";
import { withPage } from "./chromium.ts";

const PHONE = { viewport: { width: 360, height: 720 }, isMobile: true, hasTouch: true };

function pageOf(...reports: RunReport[]): string {
  return html(comparisonOf(...reports), { style: styleFor(false) });
}

const MIXED = pageOf(
  reportOf("x", [
    ...outcomes({ easy: "passed", split: "passed", hard: "errored" }),
    { case: "new", dialect: "v1", schema: { readOnly: true }, status: "skipped" },
  ]),
  reportOf("y", outcomes({ easy: "passed", split: "knownFailure", hard: "failed" }), {
    valuesOnly: true,
  }),
);

function casesOn(page: Page): Promise<string[]> {
  return page.locator(".case th").allTextContents();
}

async function rowsOf(page: Page, selector: string): Promise<string[]> {
  const rows = await page.locator(selector).allInnerTexts();
  return rows.map((row) => row.replace(/\s+/g, " ").trim());
}

Deno.test("the page shows scores by dialect, caveats and a cell for each case", () =>
  withPage(MIXED, {}, async (page) => {
    assert.deepEqual(await rowsOf(page, "#scores tr"), [
      "Passed/total draft7 v1 all",
      "x 1.0 2/3 0/1 2/4",
      "y 1.0 [values only] 1/3 – 1/3",
    ]);
    assert.match(await page.innerText("#caveats"), /y: Values only/);
    assert.deepEqual(await rowsOf(page, ".case"), [
      "easy ✓ 1/1 ✓ 1/1",
      "split ✓ 1/1 ✗ known 0/1",
      "hard ! error 0/1 ✗ fail 0/1",
      "new ○ skip 0/1 –",
    ]);
  }));

Deno.test("the search, the filters and the dialect narrow the cases together", () =>
  withPage(MIXED, {}, async (page) => {
    const searches = { "A.JSON spl": ["split"], readonly: ["new"], mangled: ["split"], "(": [] };
    for (const [text, found] of Object.entries(searches)) {
      await page.getByRole("searchbox").fill(text);
      assert.deepEqual(await casesOn(page), found, text);
    }
    assert.equal(await page.innerText("#count"), "0 of 4 cases");
    await page.getByRole("searchbox").clear();
    const filters = {
      Failures: ["split", "hard"],
      Disagreements: ["split"],
      Unconfirmed: ["hard", "new"],
    };
    for (const [name, found] of Object.entries(filters)) {
      await page.getByRole("radio", { name }).check();
      assert.deepEqual(await casesOn(page), found, name);
    }
    await page.getByRole("combobox").selectOption("v1");
    assert.deepEqual(await casesOn(page), ["new"]);
  }));

Deno.test("the keyboard alone reaches a cell's schema, instance, expected and actual", () =>
  withPage(MIXED, {}, async (page) => {
    const press = async (...keys: string[]): Promise<void> => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("/", "Tab", "Tab", "ArrowRight", "Tab", "ArrowDown", "ArrowRight", "ArrowUp");
    await press("Enter");
    assert.equal(await page.innerText("#title"), "split");
    assert.deepEqual(await rowsOf(page, "dialog .block"), [
      'Schema { "title": "Right" }',
      "Instance 7",
      'Expected "#": "Right"',
      'Actual "#": "Wrong"',
    ]);
    assert.match(await page.innerText(".notes"), /known Titles are mangled/);
    await press("ArrowLeft");
    assert.equal((await rowsOf(page, "dialog .block")).at(-1), "Actual As expected.");
    await press("Escape");
    assert.equal(await page.isVisible("dialog"), false);
    assert.equal(await page.getAttribute(":focus", "aria-label"), "y: known, 0 of 1 passed");
  }));

Deno.test("a cell shows its failures first, and dialects with one answer together", () => {
  const sketches = [{ dialect: "draft4" }, { dialect: "draft6" }, WRONG];
  return withPage(pageOf(reportOf("x", sketches)), {}, async (page) => {
    await page.getByRole("button", { name: "x: fail, 2 of 3 passed" }).click();
    assert.deepEqual(await rowsOf(page, ".badge, .dialects"), [
      "✗ fail",
      "draft7",
      "✓",
      "draft4, draft6",
    ]);
  });
});

Deno.test("two runs of one implementation can be narrowed to what changed", () => {
  const before = reportOf("x", outcomes({ same: "passed", worse: "passed", better: "failed" }));
  const after = reportOf("x", outcomes({ same: "passed", worse: "failed", better: "passed" }));
  return withPage(pageOf(before, after), {}, async (page) => {
    assert.match(await page.innerText("#conclusion"), /^1 regressed, 1 fixed/);
    await page.getByRole("radio", { name: "Regressed" }).check();
    assert.deepEqual(await casesOn(page), ["worse"]);
    await page.getByRole("radio", { name: "Fixed" }).check();
    assert.deepEqual(await casesOn(page), ["better"]);
  });
});

Deno.test("each implementation's causes are listed, and one narrows the cases to its own", () => {
  const failing = (name: string, cause: string): Sketch => ({ ...WRONG, case: name, cause });
  const reports = [
    reportWithCauses([
      failing("a", "`title` is lost"),
      failing("b", "`title` is lost"),
      failing("c", "other"),
    ]),
    reportWithCauses([{ case: "a" }, { case: "b" }, failing("c", "`title` is lost")], {
      adapter: { name: "y", version: "1" },
    }),
    reportOf("stored", [{ ...WRONG, case: "a" }]),
    reportOf("right", [{ case: "a" }]),
  ];
  const contrast = { dialect: "draft7", schema: { title: "T" }, instance: 1 };
  const smallest = { ...contrast, instance: null, expected: true, valid: false };
  Object.assign(reports[0]!.causes![0]!, { smallest, contrast });
  return withPage(pageOf(...reports), {}, async (page) => {
    assert.deepEqual(await rowsOf(page, "#causes section"), [
      "x 2 causes 2 title is lost 1 other",
      "y 1 cause 1 title is lost",
      "stored This report has no causes in it.",
      "right No failures.",
    ]);
    await page.getByRole("radio", { name: "2 title is lost" }).check();
    assert.deepEqual(await casesOn(page), ["a", "b"]);
    assert.deepEqual(await page.locator("#cause-pair pre").allTextContents(), [
      'schema    { "title": "T" }\ninstance  null\nvalidity  expected valid, got invalid',
      'schema    { "title": "T" }\ninstance  1',
    ]);
    await page.getByRole("radio", { name: "1 title is lost" }).check();
    assert.deepEqual(await rowsOf(page, "#cause-pair pre"), []);
    assert.deepEqual(await casesOn(page), ["c"]);
    assert.deepEqual(await rowsOf(page, "#chosen"), ["y: title is lost Clear"]);
    await page.getByRole("button", { name: "Clear" }).click();
    assert.deepEqual(await casesOn(page), ["a", "b", "c"]);
    assert.equal(await page.isVisible("#chosen"), false);
  });
});

Deno.test("markup in a report is shown as text", () => {
  const text = "</script><!--<script><img src=x onerror=console.log(1)>&amp;$&'";
  return withPage(pageOf(reportFullOf(`${text}\u202e`)), {}, async (page) => {
    await page.click(".case button");
    const places = "#caveats li, #scores th[scope=row], option + option, .file, .case th, " +
      "#causes label, #title, #file, #columns label, h3, .dialects, pre, .notes p";
    const shown = await page.locator(places).allTextContents();
    assert.equal(shown.length, 22);
    for (const part of shown) assert.ok(part.includes(`${text}\\u202e`), part);
    assert.equal(await page.locator("img").count(), 0);
  });
});

Deno.test("on a phone nothing is wider than the screen, and cells are large enough to tap", () => {
  const long = "unbroken".repeat(30);
  const reports = [1, 2, 3, 4, 5].map((n) => reportFullOf(long, `implementation-${n}`));
  return withPage(pageOf(...reports), PHONE, async (page) => {
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 360);
    const cell = page.locator(".case button").last();
    const { width, height } = (await cell.boundingBox())!;
    assert.ok(width >= 44 && height >= 44, `${width} by ${height}`);
    await cell.tap();
    assert.equal(await page.evaluate("document.querySelector('dialog').scrollWidth"), 360);
    await page.getByRole("button", { name: "Close" }).tap();
    assert.equal(await page.isVisible("dialog"), false);
  });
});

/** WCAG's relative luminance of a computed colour. */
function luminance(colour: string): number {
  const [r, g, b] = colour.match(/\d+/g)!.map((part) => Number(part) / 255)
    .map((c) => c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
  return 0.2126 * r! + 0.7152 * g! + 0.0722 * b!;
}

Deno.test("the page follows the light or dark setting, with readable contrast in both", () =>
  withPage(MIXED, {}, async (page) => {
    for (const colorScheme of ["light", "dark"] as const) {
      await page.emulateMedia({ colorScheme });
      const ground = luminance(await page.evaluate("getComputedStyle(document.body).background"));
      assert.equal(ground < 0.5, colorScheme === "dark");
      const colours: string[] = await page.evaluate(
        "[...document.querySelectorAll('p, th, button')].map((node) => getComputedStyle(node).color)",
      );
      for (const colour of new Set(colours)) {
        const ratio = (luminance(colour) + 0.05) / (ground + 0.05);
        assert.ok(Math.max(ratio, 1 / ratio) >= 4.5, `${colour} in ${colorScheme}`);
      }
    }
  }));

Deno.test("five reports of 10,000 results draw a batch at a time, and search finds any case", () => {
  const sketches = Array.from({ length: 10_000 }, (_, i): Sketch => ({
    ...i < 5_000 ? { case: "huge", location: `/${i}` } : { case: `case-${i}` },
    ...i === 4_999 ? WRONG : {},
  }));
  const reports = ["a", "b", "c", "d", "e"].map((name) => reportOf(name, sketches));
  return withPage(pageOf(...reports), {}, async (page) => {
    assert.equal((await casesOn(page)).length, 100);
    await page.getByRole("button", { name: "Show more cases" }).click();
    assert.equal((await casesOn(page)).length, 200);
    assert.equal(await page.innerText(".case:has(:focus) th"), "case-5099");
    await page.getByRole("button", { name: "c: fail, 4999 of 5000 passed" }).click();
    assert.equal(await page.locator("article").count(), 100);
    assert.match(await page.innerText("article h3"), /fail.*"\/4999"/);
    await page.keyboard.press("Escape");
    await page.getByRole("searchbox").fill("case-9999");
    assert.deepEqual(await casesOn(page), ["case-9999"]);
    assert.equal(await page.isVisible("#more-cases"), false);
  });
});

import assert from "node:assert/strict";
import MarkdownIt from "markdown-it";
import { styleFor } from "../style.ts";
import type { Comparison } from "../../compare/comparison.ts";
import { markdown } from "./markdown.ts";
import {
  comparisonOf,
  outcomes,
  reportFullOf,
  reportOf,
  WRONG,
} from "../../compare/testdata/reports.ts";

function rendered(comparison: Comparison): string {
  const text = markdown(comparison, { style: styleFor(false), show: "all" });
  return new MarkdownIt({ html: true, linkify: true }).render(text);
}

Deno.test("Markdown has a table of scores and a table of cases", () => {
  const html = rendered(
    comparisonOf(reportOf("x", [{}, { case: "two" }]), reportOf("y", outcomes({ one: "failed" }))),
  );
  const rows = [...html.matchAll(/<tr>(.*?)<\/tr>/gs)].map(([, row]) =>
    row!.replace(/<[^>]*>/g, "").trim().split("\n")
  );
  assert.deepEqual(rows, [
    ["passed/total", "draft7", "all"],
    ["x 1.0", "2/2", "2/2"],
    ["y 1.0", "0/1", "0/1"],
    ["case", "x", "y"],
    ["a.json › one", "✓", "fail 0/1"],
    ["a.json › two", "✓", "-"],
  ]);
});

Deno.test("Markdown lists what regressed", () => {
  const html = rendered(comparisonOf(reportOf("x", [{}]), reportOf("x", [WRONG])));
  assert.match(html, /<h2>Regressed<\/h2>\n<ul>\n<li>a.json › one .*\n<ul>\n<li>now fail/);
  assert.doesNotMatch(html, /<h2>Fixed/);
});

Deno.test("text from reports makes no markup", () => {
  const report = reportFullOf("1. <img src=x> | [a](b) `c` *d* https://example.com\n# e");
  const mended = { ...report, results: [{ ...report.results[0]!, status: "passed" as const }] };
  for (const reports of [[report], [mended, report]]) {
    const html = rendered(comparisonOf(...reports));
    assert.match(html, /&lt;img src=x&gt; \| \[a\]\(b\) `c` \*d\*/);
    assert.doesNotMatch(html, /<(img|a|em|ol)\b/);
  }
});

Deno.test("a comparison fits in a comment, and says what it left out", () => {
  const cases = Array.from({ length: 2_000 }, (_, i) => ({ case: `case ${i}` }));
  const after = reportOf("x", cases.map((sketch) => ({ ...sketch, ...WRONG })));
  const view = { style: styleFor(false), show: "all" as const };
  const text = markdown(comparisonOf(reportOf("x", cases), after), view);
  assert.ok(text.length <= 65_536);
  assert.match(text, /Left out: \d+ more changes[^]*Left out: \d+ more rows/);
});
